#pragma once

#include "thermarover/link/link.hpp"

#include <chrono>
#include <functional>

namespace thermarover {

/// The time that really passes. Tests bring their own, so that they need not wait.
struct WallClock {
    using TimePoint = std::chrono::steady_clock::time_point;

    std::function<TimePoint()> now;
    std::function<void(TimePoint)> sleepUntil;
    std::function<double()> unixSeconds;

    static WallClock system();
};

/// A mission's time in Unix seconds, and its pace. With real robots it is the time of day. A simulation goes in equal
/// steps, and a record is played from its first time to its last, both at a speed that can be set.
class MissionClock {
public:
    /// A record begins at its own first time, and not at `start`.
    MissionClock(const LinkTraits& traits, double start, WallClock wall = WallClock::system());

    double now() const { return now_; }

    /// How much faster than real time a simulation or a record runs: zero to hold it, infinity for as fast as it can.
    void setSpeed(double speed);
    /// Jumps to a time within the record. False if this is no record.
    bool seek(double time);
    /// A record is played no further than this.
    void endAt(double time);
    bool isAtEnd() const { return now_ >= end_; }

    /// Waits until the next step is due, but no longer than 20 ms. False if it is not due yet.
    bool tick();

private:
    void tickRecord();
    bool tickSimulation();
    void tickRealTime();

    WallClock wall_;
    LinkTraits traits_;
    double now_;
    double end_ = infinity;
    double speed_ = 1;
    WallClock::TimePoint steppedAt_;
};

} // namespace thermarover
