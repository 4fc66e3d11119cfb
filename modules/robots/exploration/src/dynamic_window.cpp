#include "thermarover/exploration/dynamic_window.hpp"

#include <algorithm>

namespace thermarover {
namespace {

Pose2 poseAfter(order::Velocity velocity, double seconds) {
    const double turn = velocity.turnRate * seconds;
    const double chord = velocity.speed * seconds * (std::abs(turn) < 1e-6 ? 1 : std::sin(turn / 2) / (turn / 2));
    return {directionAt(turn / 2) * chord, turn};
}

double clearanceAt(Point2 place, std::span<const Point2> obstacles) {
    double least = 1;
    for (const Point2 obstacle : obstacles) {
        least = std::min(least, dot(obstacle - place, obstacle - place));
    }
    return std::sqrt(least);
}

} // namespace

order::Velocity bestVelocity(order::Velocity now, Point2 aim, std::span<const Point2> obstacles,
                             const DriveLimits& limits, double step) {
    constexpr double horizon = 0.8;
    constexpr double wishedRoom = 0.12;
    Polyline near;
    std::copy_if(obstacles.begin(), obstacles.end(), std::back_inserter(near),
                 [&](Point2 point) { return norm(point) < limits.speed * horizon + limits.radius + wishedRoom; });
    // One that is too near to something already may still move away from it.
    const double needed = std::min(limits.radius, clearanceAt({}, near));
    order::Velocity best{std::max(0.0, now.speed - limits.acceleration * step), 0};
    double least = infinity;
    for (int faster = -2; faster <= 2; ++faster) {
        for (int lefter = -4; lefter <= 4; ++lefter) {
            const order::Velocity tried{
                std::clamp(now.speed + faster * limits.acceleration * step / 2, 0.0, limits.speed),
                std::clamp(now.turnRate + lefter * limits.turnAcceleration * step / 4, -limits.turnRate,
                           limits.turnRate)};
            const double stopping = step + tried.speed / limits.acceleration / 2;
            const auto isTooNear = [&](double time) {
                return clearanceAt(poseAfter(tried, time).position, near) < needed;
            };
            if (isTooNear(step) || isTooNear((step + stopping) / 2) || isTooNear(stopping)) {
                continue;
            }
            const Pose2 end = poseAfter(tried, horizon);
            const double cost = distance(end.position, aim) +
                                0.25 * angleBetween(directionAt(end.yaw), aim - end.position / 2) +
                                0.6 * std::max(0.0, limits.radius + wishedRoom - clearanceAt(end.position, near));
            if (cost < least) {
                least = cost;
                best = tried;
            }
        }
    }
    return best;
}

} // namespace thermarover
