#pragma once

#include "thermarover/link/link.hpp"

namespace thermarover {

struct DriveLimits {
    double radius = 0.2;
    double speed = 0.6;
    double turnRate = 1.2;
    double acceleration = 1;
    double turnAcceleration = 3;
};

/// Fox, Burgard and Thrun's dynamic window: of the velocities that the robot can reach within `step` seconds and can
/// stop from before it meets anything, the one that takes it best towards its aim. Points are in the robot's frame.
order::Velocity bestVelocity(order::Velocity now, Point2 aim, std::span<const Point2> obstacles,
                             const DriveLimits& limits, double step);

} // namespace thermarover
