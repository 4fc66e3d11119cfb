#pragma once

#include "sweep.hpp"

#include <deque>

namespace thermarover::odometry {

/// An IMU's recent readings.
class Gyro {
public:
    void add(const message::Inertia& reading, double received);
    /// How the robot turned between two times; nothing unless the readings cover them.
    std::optional<Matrix3d> turnBetween(double from, double until) const;
    /// Which way is up, in the robot's frame.
    std::optional<Vector3d> up() const;

    /// Learns its bias, and whether it does better than assuming an even turn, from what the lidar found.
    void learn(double from, double until, const Matrix3d& found, const Matrix3d& evenTurn);
    /// An IMU that is mounted otherwise than it says, or has another clock, loses this within a few sweeps.
    bool isTrusted() const { return miss_ <= 1.5 * evenMiss_ + 0.001; }

private:
    std::deque<message::Inertia> readings_;
    Vector3d bias_ = Vector3d::Zero();
    double miss_ = 0;
    double evenMiss_ = 0;
};

/// The robot's speed by its own account.
class Wheels {
public:
    void add(const Pose2& pose, double received);
    /// In its own frame; nothing if it has not told lately.
    std::optional<Vector3d> velocityAt(double received) const;

private:
    std::deque<std::pair<double, Pose2>> poses_;
};

} // namespace thermarover::odometry
