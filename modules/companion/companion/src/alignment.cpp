#include "thermarover/companion/alignment.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/geometry.hpp"
#include "thermarover/registration/registration.hpp"

#include <fmt/format.h>

#include <utility>

namespace thermarover {
namespace {

constexpr double pointingDeviation = 0.015;
/// What a headset's tracking drifts in a second; it grows with the root of the time.
constexpr double shiftDrift = 0.002;
constexpr double yawDrift = radians(0.02);

Point3 between(const Point3& from, const Point3& to, double share) {
    return {std::lerp(from[0], to[0], share), std::lerp(from[1], to[1], share), std::lerp(from[2], to[2], share)};
}

Point2 levelStep(const Point3& from, const Point3& to) {
    return {to[0] - from[0], to[1] - from[1]};
}

/// One step of a scalar Kalman filter: returns the gain, and leaves the new deviation.
double weighIn(double& deviation, double measuredDeviation) {
    const double gain = std::pow(deviation / std::hypot(deviation, measuredDeviation), 2);
    deviation *= std::sqrt(1 - gain);
    return gain;
}

} // namespace

Pose3 AlignmentFix::worldFromModel() const {
    return Pose3{.translation = inWorld} * Pose3::about(2, yaw) * Pose3{.translation = inModel}.inverse();
}

AlignmentFix fixByMarkers(const PointPair& first, const PointPair& second) {
    const Point2 inModel = levelStep(first.first, second.first);
    if (norm(inModel) < 0.5) {
        throw NoSolution("the two markers hang too close together", "Choose two that are metres apart.");
    }
    const AlignmentFix fix{between(first.first, second.first, 0.5), between(first.second, second.second, 0.5),
                           turnBetween(inModel, levelStep(first.second, second.second)),
                           pointingDeviation / std::numbers::sqrt2,
                           pointingDeviation * std::numbers::sqrt2 / norm(inModel)};
    if (distance(fix.worldFromModel() * first.first, first.second) > 0.1 + 0.01 * norm(inModel)) {
        throw NoSolution(
            fmt::format(
                "the places pointed at do not fit the markers: they are {:.2f} m apart, and the markers {:.2f} m",
                distance(first.second, second.second), distance(first.first, second.first)),
            "Check the markers' numbers, and point at their middles again.");
    }
    return fix;
}

AlignmentFix fixByRoom(const PointCloud& room, const PointCloud& scan, const Pose3& T_model_scan,
                       const std::optional<Pose3>& T_world_model, const Progress& progress) {
    Registration found{.doubt = "it has not been tried"};
    if (T_world_model) {
        found = registerPair(room, scan, {.guess = (*T_world_model * T_model_scan).inverse()}, progress);
    }
    if (!found.doubt.empty()) {
        found = registerPair(room, scan, {}, progress);
    }
    const Pose3 T_model_world = T_model_scan * found.T_target_source;
    if (found.doubt.empty() && T_model_world.rotation[2][2] < std::cos(radians(5))) {
        found.doubt = "it fits only when it is tilted";
    }
    if (!found.doubt.empty()) {
        throw NoSolution("the room cannot be matched with the scan: " + found.doubt,
                         "Look round so that the device sees more of it, or point at two markers.");
    }
    const Box3 box = boundsOf(room);
    const Point3 middle = between(box.min, box.max, 0.5);
    const double deviation = std::max(found.rmse, 0.005);
    return {T_model_world * middle, middle, -std::atan2(T_model_world.rotation[1][0], T_model_world.rotation[0][0]),
            deviation, deviation / distance(middle, box.max)};
}

const AlignmentFix& AlignmentFilter::add(const AlignmentFix& fix, double time) {
    const double age = std::sqrt(std::max(time - std::exchange(time_, time), 0.0));
    if (!estimate_) {
        return estimate_.emplace(fix);
    }
    AlignmentFix& state = *estimate_;
    const double lever = distance(state.inModel, fix.inModel);
    state = {fix.inModel, state.worldFromModel() * fix.inModel, state.yaw,
             std::hypot(state.deviation, shiftDrift * age, state.yawDeviation * lever),
             std::hypot(state.yawDeviation, yawDrift * age)};

    constexpr double gate = 6;
    const double turn = std::remainder(fix.yaw - state.yaw, radians(360));
    if (distance(state.inWorld, fix.inWorld) > gate * std::hypot(state.deviation, fix.deviation) ||
        std::abs(turn) > gate * std::hypot(state.yawDeviation, fix.yawDeviation)) {
        return estimate_.emplace(fix);
    }
    state.inWorld = between(state.inWorld, fix.inWorld, weighIn(state.deviation, fix.deviation));
    state.yaw += turn * weighIn(state.yawDeviation, fix.yawDeviation);
    return state;
}

} // namespace thermarover
