#pragma once

#include "ground.hpp"

#include "thermarover/exploration/exploration.hpp"

namespace thermarover::exploration {

/// The robot at the other end of the link: it drives and scans, and is stopped when this goes.
class Scout {
public:
    /// Waits for its first place.
    Scout(Link& link, double radius, ExplorationState& state, const ExplorationWatch& watch, const Progress& progress);
    ~Scout();

    /// False if there turns out to be no way, or only a far longer one.
    bool driveTo(Point2 goal, Ground& ground);
    message::Station scan();
    bool isCalledOff() const { return calledOff_; }

private:
    void step();
    template <typename Test>
    void waitUntil(const Test& isThere, double seconds, const char* missing);
    void halt();

    Link& link_;
    LinkTraits traits_;
    double radius_;
    ExplorationState& state_;
    const ExplorationWatch& watch_;
    const Progress& progress_;
    double now_ = unixTime();
    double placedAt_ = -infinity;
    double laserAt_ = -infinity;
    Polyline laser_;
    std::optional<message::Station> station_;
    order::Velocity velocity_;
    bool calledOff_ = false;
};

} // namespace thermarover::exploration
