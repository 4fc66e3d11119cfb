#include "thermarover/mission/mission_clock.hpp"

#include <gtest/gtest.h>

namespace thermarover::test {
namespace {

/// Time passes only while the mission's clock sleeps, or when the test says so.
class MissionClockTest : public testing::Test {
protected:
    static constexpr double start = 1000;

    MissionClock clockFor(const LinkTraits& traits) {
        return {traits,
                start,
                {[this] { return wallTime; },
                 [this](WallClock::TimePoint time) { wallTime = std::max(wallTime, time); },
                 [this] { return timeOfDay; }}};
    }

    double secondsWaited() const { return std::chrono::duration<double>(wallTime.time_since_epoch()).count(); }

    /// Ticks until the wall clock has gone on by `duration`.
    void runFor(MissionClock& clock, std::chrono::milliseconds duration) {
        const auto end = wallTime + duration;
        while (wallTime < end) {
            clock.tick();
        }
    }

    WallClock::TimePoint wallTime;
    double timeOfDay = start;
};

TEST_F(MissionClockTest, ASimulationStepsAtOnceAndThenKeepsItsSpeed) {
    MissionClock clock = clockFor({.simulated = true});
    EXPECT_TRUE(clock.tick());
    EXPECT_EQ(secondsWaited(), 0);
    runFor(clock, std::chrono::seconds(1));
    EXPECT_NEAR(clock.now(), start + 1.1, 1e-6);
    clock.setSpeed(4);
    runFor(clock, std::chrono::seconds(1));
    EXPECT_NEAR(clock.now(), start + 5.1, 1e-6);
    EXPECT_FALSE(clock.seek(start));
}

TEST_F(MissionClockTest, AHeldSimulationStandsStillWithoutBlocking) {
    MissionClock clock = clockFor({.simulated = true});
    clock.setSpeed(0);
    EXPECT_FALSE(clock.tick());
    EXPECT_DOUBLE_EQ(secondsWaited(), 0.02);
    runFor(clock, std::chrono::minutes(1));
    EXPECT_EQ(clock.now(), start);
}

TEST_F(MissionClockTest, AnInfiniteSpeedNeverWaits) {
    MissionClock simulation = clockFor({.simulated = true});
    MissionClock record = clockFor({.recorded = std::pair(0.0, 500.0)});
    MissionClock sweeps = clockFor({.recorded = std::pair(0.0, 500.0), .hasEverySweep = true});
    for (MissionClock* clock : {&simulation, &record, &sweeps}) {
        clock->setSpeed(infinity);
        for (int step = 0; step < 10; ++step) {
            EXPECT_TRUE(clock->tick());
        }
    }
    EXPECT_EQ(secondsWaited(), 0);
    EXPECT_NEAR(simulation.now(), start + 1, 1e-6);
    EXPECT_NEAR(record.now(), 200, 1e-6);
    EXPECT_NEAR(sweeps.now(), 3, 1e-6);
}

TEST_F(MissionClockTest, ASimulationDoesNotMakeUpForALongStall) {
    MissionClock clock = clockFor({.simulated = true});
    wallTime += std::chrono::minutes(1);
    runFor(clock, std::chrono::milliseconds(1));
    // The step that was due, and two to catch up.
    EXPECT_NEAR(clock.now(), start + 0.3, 1e-6);
}

TEST_F(MissionClockTest, ARecordIsPlayedAndSoughtWithinItsTimes) {
    MissionClock clock = clockFor({.simulated = true, .recorded = std::pair(50.0, 80.0)});
    EXPECT_EQ(clock.now(), 50);
    clock.setSpeed(10);
    runFor(clock, std::chrono::seconds(1));
    EXPECT_NEAR(clock.now(), 60, 1e-4);

    EXPECT_TRUE(clock.seek(500));
    EXPECT_EQ(clock.now(), 80);
    EXPECT_TRUE(clock.isAtEnd());
    EXPECT_TRUE(clock.seek(0));
    EXPECT_EQ(clock.now(), 50);
    EXPECT_FALSE(clock.isAtEnd());

    clock.endAt(55);
    runFor(clock, std::chrono::seconds(1));
    EXPECT_EQ(clock.now(), 55);
    EXPECT_TRUE(clock.isAtEnd());
}

TEST_F(MissionClockTest, RealRobotsFollowTheTimeOfDayButNeverBackwards) {
    MissionClock clock = clockFor({});
    clock.setSpeed(0);
    timeOfDay = start + 2;
    EXPECT_TRUE(clock.tick());
    EXPECT_EQ(clock.now(), start + 2);
    timeOfDay = start - 3600;
    EXPECT_TRUE(clock.tick());
    EXPECT_EQ(clock.now(), start + 2);
}

} // namespace
} // namespace thermarover::test
