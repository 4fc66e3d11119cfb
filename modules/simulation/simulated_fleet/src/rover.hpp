#pragma once

#include "crowd.hpp"

#include "thermarover/link/link.hpp"

#include <deque>

namespace thermarover::simulated {

/// One robot: its motors, battery, sensors and radio.
class Rover {
public:
    Rover(Robot robot, World& world, Crowd& crowd, std::uint64_t seed, bool lidar);

    const std::string& name() const { return robot_.name; }

    /// Seconds since it first moved; negative before.
    double timeUnderWay() const;

    /// One tick, which ends at `now`.
    void step(double now, Messages& out);

    bool take(const Order& order);
    /// A lift has carried it to this floor.
    void carryTo(const message::Place& place);

private:
    void applyFaults();
    void move();
    /// Its wheels follow wherever the crowd has let it or made it go.
    void followBody();
    void runBattery(double driven);
    void sense();
    void senseSurroundings();
    void senseMarkers();
    void senseAir();
    void say(Message::Body body);
    message::Cloud cloudOf(const std::vector<double>& ranges) const;

    Robot robot_;
    World& world_;
    Crowd& crowd_;
    Crowd::Body& body_;
    std::mt19937_64 random_;
    std::normal_distribution<double> normal_;
    bool lidar_;
    double driftPerMetre_; ///< Radians per metre by which its wheels take it to one side.
    double wheelSize_;     ///< Relative to what its odometry assumes.

    double now_ = 0;
    std::int64_t ticks_ = 0;
    std::string floor_;
    Pose2 truth_;
    Pose2 odometry_;
    order::Velocity velocity_;
    double commandedAt_ = -infinity;
    double movedAt_ = -infinity;
    std::optional<double> firstMoved_;
    std::optional<std::pair<double, order::Drive>> ride_; ///< With the time of its end.
    double charge_ = 1;
    bool charging_ = false;
    bool triggered_ = false; ///< Its sensors all take a look at the next tick.

    std::vector<Fault> pendingFaults_; ///< Some wait for a suitable spot.
    bool dead_ = false;
    bool connected_ = false;
    double downUntil_ = 0;
    double lateUntil_ = 0;
    std::deque<std::pair<double, Message>> inFlight_; ///< With the times at which they arrive.
};

} // namespace thermarover::simulated
