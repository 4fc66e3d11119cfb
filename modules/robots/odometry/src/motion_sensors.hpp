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

    /// Updates the gyroscope's bias from the rotation that ICP has measured, and compares its error with that of the
    /// constant-velocity model.
    void learn(double from, double until, const Matrix3d& measured, const Matrix3d& modelled);
    /// An IMU that is mounted otherwise than it says, or has another clock, is distrusted within a few sweeps.
    bool isTrusted() const;

private:
    std::deque<message::Inertia> readings_;
    Vector3d bias_ = Vector3d::Zero();
    double meanError_ = 0;      ///< Radians, as a moving average.
    double meanModelError_ = 0; ///< The same for the constant-velocity model.
};

/// The robot's velocity, from the positions that it reports itself.
class WheelOdometry {
public:
    void add(const Pose2& pose, double received);
    /// In the robot's frame. Nothing if it has not reported lately.
    std::optional<Vector3d> velocityAt(double received) const;

private:
    std::deque<std::pair<double, Pose2>> poses_;
};

} // namespace thermarover::odometry
