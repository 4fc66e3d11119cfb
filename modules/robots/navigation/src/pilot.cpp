#include "thermarover/navigation/pilot.hpp"

#include <algorithm>

namespace thermarover {
namespace navigation {
namespace {

constexpr double arrived = 0.04;
constexpr double clearance = 0.05;
constexpr double stoppingReach = 1;
/// At a greater angle to its aim it turns on the spot.
constexpr double sharpestCurve = 0.35;

} // namespace
} // namespace navigation

Steering Pilot::steer(double time, const Senses& senses) {
    using namespace navigation;
    if (!(senses.age <= options_.staleAfter) || !(senses.uncertainty <= options_.lostBeyond)) {
        return {senses.age <= options_.staleAfter ? PilotState::Lost : PilotState::Stale};
    }
    Pose2 onLeg;
    double left = 0;
    for (; leg_ + 1 < path_.size(); ++leg_) {
        const Point2 along = path_[leg_ + 1] - path_[leg_];
        onLeg = Pose2{path_[leg_], std::atan2(along.y, along.x)}.inverse() * senses.pose;
        if (left = norm(along) - onLeg.position.x; left > arrived && norm(along) > 0) {
            break;
        }
    }
    if (leg_ + 1 >= path_.size()) {
        return {PilotState::Arrived};
    }
    const double reach = std::min(left, stoppingReach);
    aside_ = isClear(senses, onLeg, 0, reach) ? 0 : aside_;
    if (!isClear(senses, onLeg, aside_, reach)) {
        stoppedAt_ = stoppedAt_.value_or(time);
        const auto round =
            time - *stoppedAt_ >= options_.waitBeforeRound ? wayRound(senses, onLeg, reach) : std::nullopt;
        if (!round) {
            return {time - *stoppedAt_ >= options_.waitBeforeReport ? PilotState::Blocked : PilotState::Waiting};
        }
        aside_ = *round;
    }
    stoppedAt_.reset();
    // Beside an obstacle it steps over at once, and does not cut the corner.
    const double ahead = aside_ != 0 ? 0.2 : std::clamp(left, 0.25, options_.lookAhead);
    const double angle = turnBetween(directionAt(onLeg.yaw), {ahead, aside_ - onLeg.position.y});
    return {aside_ != 0 ? PilotState::GoingRound : PilotState::Driving,
            std::min(options_.speed, 0.1 + left) * std::max(0.0, 1 - std::pow(angle / sharpestCurve, 2)),
            std::clamp(2.5 * angle, -options_.turnRate, options_.turnRate)};
}

bool Pilot::isClear(const Senses& senses, const Pose2& onLeg, double aside, double reach) const {
    const Point2 beside{onLeg.position.x, aside};
    return std::none_of(senses.obstacles.begin(), senses.obstacles.end(), [&](Point2 seen) {
        const Point2 point = onLeg * seen;
        // What is behind does not stop it from driving away.
        const bool passed = point.x < beside.x && std::abs(aside - onLeg.position.y) < navigation::clearance;
        return !passed && std::min(distanceToSegment(point, onLeg.position, beside),
                                   distanceToSegment(point, beside, beside + Point2{reach, 0})) <
                              options_.radius + navigation::clearance;
    });
}

std::optional<double> Pilot::wayRound(const Senses& senses, const Pose2& onLeg, double reach) const {
    constexpr double step = 0.05;
    for (int steps = 1; steps <= 24; ++steps) {
        // To the right first, and with some room to spare on both sides.
        for (const double aside : {-step * steps, step * steps}) {
            if (isClear(senses, onLeg, aside - step, 2 * reach) && isClear(senses, onLeg, aside + step, 2 * reach)) {
                return aside;
            }
        }
    }
    return std::nullopt;
}

} // namespace thermarover
