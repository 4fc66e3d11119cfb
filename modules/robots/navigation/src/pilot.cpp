#include "thermarover/navigation/pilot.hpp"

#include <algorithm>

namespace thermarover {
namespace navigation {
namespace {

constexpr double arrived = 0.04;    // Metres before the end of a segment.
constexpr double clearance = 0.05;  // Metres beyond the robot's radius.
constexpr double stoppingReach = 1; // Metres ahead within which an obstacle stops it.
/// Radians. At a greater angle to its aim it turns on the spot.
constexpr double sharpestCurve = 0.35;
constexpr double headingGain = 2.5; // 1/s
constexpr double finalSpeed = 0.1;  // m/s. It slows down to this towards the end of a segment.
/// Metres. The first applies on the path, and the second beside an obstacle, where it must not cut the corner.
constexpr double shortestLookAhead = 0.25;
constexpr double lookAheadGoingRound = 0.2;

} // namespace
} // namespace navigation

Steering Pilot::steer(double time, const PilotInput& input) {
    using namespace navigation;
    if (!(input.age <= options_.staleAfter)) {
        return {PilotState::Stale};
    }
    if (!(input.uncertainty <= options_.lostBeyond)) {
        return {PilotState::Lost};
    }
    Pose2 onSegment;
    double remaining = 0;
    for (; segment_ + 1 < path_.size(); ++segment_) {
        const Point2 along = path_[segment_ + 1] - path_[segment_];
        onSegment = Pose2{path_[segment_], std::atan2(along.y, along.x)}.inverse() * input.pose;
        remaining = norm(along) - onSegment.position.x;
        if (remaining > arrived && norm(along) > 0) {
            break;
        }
    }
    if (segment_ + 1 >= path_.size()) {
        return {PilotState::Arrived};
    }
    const double reach = std::min(remaining, stoppingReach);
    if (isClear(input, onSegment, 0, reach)) {
        aside_ = 0;
    }
    if (!isClear(input, onSegment, aside_, reach)) {
        stoppedAt_ = stoppedAt_.value_or(time);
        const double waited = time - *stoppedAt_;
        std::optional<double> detour;
        if (waited >= options_.waitBeforeRound) {
            detour = wayRound(input, onSegment, reach);
        }
        if (!detour) {
            return {waited >= options_.waitBeforeReport ? PilotState::Blocked : PilotState::Waiting};
        }
        aside_ = *detour;
    }
    stoppedAt_.reset();
    PilotState state = PilotState::Driving;
    double ahead = std::clamp(remaining, shortestLookAhead, options_.lookAhead);
    if (aside_ != 0) {
        state = PilotState::GoingRound;
        ahead = lookAheadGoingRound;
    }
    const double angle = turnBetween(directionAt(onSegment.yaw), {ahead, aside_ - onSegment.position.y});
    const double curveFactor = std::max(0.0, 1 - std::pow(angle / sharpestCurve, 2));
    return {state, std::min(options_.speed, finalSpeed + remaining) * curveFactor,
            std::clamp(headingGain * angle, -options_.turnRate, options_.turnRate)};
}

bool Pilot::isClear(const PilotInput& input, const Pose2& onSegment, double aside, double reach) const {
    const Point2 beside{onSegment.position.x, aside};
    return std::none_of(input.obstacles.begin(), input.obstacles.end(), [&](Point2 seen) {
        const Point2 point = onSegment * seen;
        // What is behind does not stop it from driving away.
        const bool passed = point.x < beside.x && std::abs(aside - onSegment.position.y) < navigation::clearance;
        return !passed && std::min(distanceToSegment(point, onSegment.position, beside),
                                   distanceToSegment(point, beside, beside + Point2{reach, 0})) <
                              options_.radius + navigation::clearance;
    });
}

std::optional<double> Pilot::wayRound(const PilotInput& input, const Pose2& onSegment, double reach) const {
    constexpr double step = 0.05; // Metres.
    constexpr int mostSteps = 24;
    for (int steps = 1; steps <= mostSteps; ++steps) {
        // To the right first, and with some room to spare on both sides.
        for (const double aside : {-step * steps, step * steps}) {
            if (isClear(input, onSegment, aside - step, 2 * reach) &&
                isClear(input, onSegment, aside + step, 2 * reach)) {
                return aside;
            }
        }
    }
    return std::nullopt;
}

} // namespace thermarover
