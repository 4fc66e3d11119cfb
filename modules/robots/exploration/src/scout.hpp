#pragma once

#include "ground.hpp"

#include "thermarover/exploration/d_star_lite.hpp"
#include "thermarover/exploration/exploration.hpp"
#include "thermarover/mission/fleet_state.hpp"

namespace thermarover::exploration {

/// The robot at the other end of the link: it drives and scans.
class Scout {
public:
    /// Waits for its first position, and for what its captures need.
    Scout(Link& link, double radius, ExplorationState& state, const ExplorationWatch& watch, const Progress& progress);

    /// False if there turns out to be no way, or only a far longer one.
    bool driveTo(Point2 goal, Ground& ground);
    message::Capture scan();

    /// Tells it to stand until it has confirmed that. Throws NoSolution if it does not.
    void stop();

    /// The thermal camera's vertical field of view in degrees, if it has sent an image.
    std::optional<double> cameraView() const;
    bool isCalledOff() const { return calledOff_; }

private:
    void step();
    void hear(const Message& arrived);
    template <typename Test>
    void waitUntil(const Test& isThere, double seconds, const char* missing);
    void halt();
    void requireSensors();
    bool steerTo(Point2 goal, Ground& ground, DStarLite& planner);
    bool sendTo(const Polyline& way, const Ground& ground);
    /// Nothing if the exploration is called off first.
    std::optional<message::GoalReport> await(const order::Drive& drive, double seconds);
    message::Capture takePanorama(const message::Capture& where);
    const RobotState& robot() const { return fleet_.robots.front(); }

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
    FleetState fleet_;
    Messages arrived_; ///< In the last step.
    std::optional<message::Station> station_;
    bool mayHaveGoal_ = false;
    order::Velocity velocity_;
    bool calledOff_ = false;
};

} // namespace thermarover::exploration
