#include "thermarover/exploration/dynamic_window.hpp"

#include <algorithm>

namespace thermarover {
namespace {

Pose2 poseAfter(order::Velocity velocity, double seconds) {
    const double turn = velocity.turnRate * seconds;
    double chord = velocity.speed * seconds;
    if (std::abs(turn) >= 1e-6) {
        chord *= std::sin(turn / 2) / (turn / 2);
    }
    return {directionAt(turn / 2) * chord, turn};
}

/// The distance to the nearest obstacle, up to one metre.
double clearanceAt(Point2 point, std::span<const Point2> obstacles) {
    double leastSquared = 1;
    for (const Point2 obstacle : obstacles) {
        leastSquared = std::min(leastSquared, dot(obstacle - point, obstacle - point));
    }
    return std::sqrt(leastSquared);
}

} // namespace

order::Velocity bestVelocity(order::Velocity now, Point2 aim, std::span<const Point2> obstacles,
                             const DriveLimits& limits, double step) {
    constexpr double horizon = 0.8;             // Seconds for which a velocity is simulated.
    constexpr double preferredClearance = 0.12; // Metres beside the robot.
    // Empirical weights against the distance to the aim, which has a weight of one.
    constexpr double headingWeight = 0.25;
    constexpr double clearanceWeight = 0.6;
    Polyline near;
    std::copy_if(obstacles.begin(), obstacles.end(), std::back_inserter(near), [&](Point2 point) {
        return norm(point) < limits.speed * horizon + limits.radius + preferredClearance;
    });
    // A robot that is too near to something already may still move away from it.
    const double needed = std::min(limits.radius, clearanceAt({}, near));
    order::Velocity best{std::max(0.0, now.speed - limits.acceleration * step), 0};
    double leastCost = infinity;
    for (int speedStep = -2; speedStep <= 2; ++speedStep) {
        for (int turnStep = -4; turnStep <= 4; ++turnStep) {
            const order::Velocity tried{
                std::clamp(now.speed + speedStep * limits.acceleration * step / 2, 0.0, limits.speed),
                std::clamp(now.turnRate + turnStep * limits.turnAcceleration * step / 4, -limits.turnRate,
                           limits.turnRate)};
            const double stopping = step + tried.speed / limits.acceleration / 2;
            const auto isTooNear = [&](double time) {
                return clearanceAt(poseAfter(tried, time).position, near) < needed;
            };
            if (isTooNear(step) || isTooNear((step + stopping) / 2) || isTooNear(stopping)) {
                continue;
            }
            const Pose2 end = poseAfter(tried, horizon);
            const double headingError = angleBetween(directionAt(end.yaw), aim - end.position / 2);
            const double missingRoom =
                std::max(0.0, limits.radius + preferredClearance - clearanceAt(end.position, near));
            const double cost =
                distance(end.position, aim) + headingWeight * headingError + clearanceWeight * missingRoom;
            if (cost < leastCost) {
                leastCost = cost;
                best = tried;
            }
        }
    }
    return best;
}

} // namespace thermarover
