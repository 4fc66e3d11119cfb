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

/// The dynamic window approach (Fox, Burgard and Thrun). Of the velocities that the robot can reach within `step`
/// seconds, and from which it can stop before it meets anything, it returns the one that leads best towards `aim`.
/// Points are in the robot's frame.
order::Velocity bestVelocity(order::Velocity now, Point2 aim, std::span<const Point2> obstacles,
                             const DriveLimits& limits, double step);

} // namespace thermarover
