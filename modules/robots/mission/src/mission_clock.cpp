#include "thermarover/mission/mission_clock.hpp"

#include "thermarover/ambient/timestamps.hpp"

#include <algorithm>
#include <thread>
#include <utility>

namespace thermarover {
namespace {

using Seconds = std::chrono::duration<double>;

/// No tick waits longer, so that the caller stays responsive.
constexpr std::chrono::milliseconds longestTickWait{20};
/// How often real robots are polled.
constexpr std::chrono::milliseconds realTimeTick{5};

constexpr Seconds simulationStep{0.1};
/// A simulation catches up after a slow step, but not by more than this.
constexpr std::chrono::milliseconds longestCatchUp{200};
/// Stands for a speed of zero, which cannot be divided by.
constexpr double heldSimulationSpeed = 1e-6;

/// Seconds of a record that one step may cover. With every sweep of a 3D lidar, a second is megabytes.
constexpr double longestReplayStep = 20;
constexpr double longestReplayStepWithSweeps = 0.3;

WallClock::TimePoint::duration asWallDuration(Seconds seconds) {
    return std::chrono::duration_cast<WallClock::TimePoint::duration>(seconds);
}

} // namespace

WallClock WallClock::system() {
    return {[] { return std::chrono::steady_clock::now(); },
            [](TimePoint time) { std::this_thread::sleep_until(time); }, [] { return unixTime(); }};
}

MissionClock::MissionClock(const LinkTraits& traits, double start, WallClock wall)
    : wall_(std::move(wall)), traits_(traits), now_(start), steppedAt_(wall_.now()) {
    if (traits_.recorded) {
        now_ = traits_.recorded->first;
        end_ = traits_.recorded->second;
    } else {
        // The first step is due at once.
        steppedAt_ -= asWallDuration(simulationStep);
    }
}

void MissionClock::setSpeed(double speed) {
    speed_ = speed;
    steppedAt_ = wall_.now();
}

bool MissionClock::seek(double time) {
    if (!traits_.recorded) {
        return false;
    }
    now_ = std::clamp(time, traits_.recorded->first, traits_.recorded->second);
    return true;
}

void MissionClock::endAt(double time) {
    end_ = std::min(end_, time);
}

bool MissionClock::tick() {
    if (traits_.recorded) {
        tickRecord();
        return true;
    }
    if (traits_.simulated) {
        return tickSimulation();
    }
    tickRealTime();
    return true;
}

void MissionClock::tickRecord() {
    if (!std::isinf(speed_)) {
        wall_.sleepUntil(wall_.now() + longestTickWait);
    }
    const auto before = std::exchange(steppedAt_, wall_.now());
    // Never zero, which an infinite speed would turn into NaN.
    const Seconds passed = steppedAt_ - before + std::chrono::nanoseconds(1);
    const double longestStep = traits_.hasEverySweep ? longestReplayStepWithSweeps : longestReplayStep;
    now_ = std::min(now_ + std::min(longestStep, speed_ * passed.count()), end_);
}

bool MissionClock::tickSimulation() {
    const auto due = steppedAt_ + asWallDuration(simulationStep / std::max(speed_, heldSimulationSpeed));
    wall_.sleepUntil(std::min(due, wall_.now() + longestTickWait));
    if (wall_.now() < due) {
        return false;
    }
    steppedAt_ = std::max(due, wall_.now() - longestCatchUp);
    now_ += simulationStep.count();
    return true;
}

void MissionClock::tickRealTime() {
    wall_.sleepUntil(wall_.now() + realTimeTick);
    now_ = std::max(now_, wall_.unixSeconds());
}

} // namespace thermarover
