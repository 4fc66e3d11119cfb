#include "thermarover/companion/alignment.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/geometry.hpp"
#include "thermarover/registration/registration.hpp"

#include <fmt/format.h>

#include <utility>

namespace thermarover {
namespace {

/// Metres. The standard deviation of a point that the user picks.
constexpr double pointingDeviation = 0.015;
/// Metres. Markers that are closer than this give no usable yaw.
constexpr double leastMarkerDistance = 0.5;
/// A picked point may miss its marker by this many metres, plus this share of the markers' distance.
constexpr double pickTolerance = 0.1;
constexpr double pickToleranceShare = 0.01;

/// Both frames have z up, so a registration with more tilt than this is a false match.
constexpr double mostTilt = radians(5);
/// Metres. No registration is taken to be more accurate than this, however small its residual.
constexpr double leastRoomDeviation = 0.005;

/// The process noise: how far a headset's tracking drifts in a second. It grows with the square root of the time.
constexpr double shiftDrift = 0.002;
constexpr double yawDrift = radians(0.02);
/// Standard deviations of the innovation beyond which the filter starts again.
constexpr double innovationGate = 6;

Point3 between(const Point3& from, const Point3& to, double share) {
    return {std::lerp(from[0], to[0], share), std::lerp(from[1], to[1], share), std::lerp(from[2], to[2], share)};
}

Point2 horizontalOffset(const Point3& from, const Point3& to) {
    return {to[0] - from[0], to[1] - from[1]};
}

/// The update of a scalar Kalman filter: reduces `deviation`, and returns the Kalman gain.
double kalmanUpdate(double& deviation, double measuredDeviation) {
    const double gain = std::pow(deviation / std::hypot(deviation, measuredDeviation), 2);
    deviation *= std::sqrt(1 - gain);
    return gain;
}

} // namespace

Pose3 AlignmentFix::worldFromModel() const {
    return Pose3{.translation = inWorld} * Pose3::about(2, yaw) * Pose3{.translation = inModel}.inverse();
}

AlignmentFix fixByMarkers(const PointPair& first, const PointPair& second) {
    const Point2 inModel = horizontalOffset(first.first, second.first);
    if (norm(inModel) < leastMarkerDistance) {
        throw NoSolution("the two markers hang too close together", "Choose two that are metres apart.");
    }
    const AlignmentFix fix{between(first.first, second.first, 0.5), between(first.second, second.second, 0.5),
                           turnBetween(inModel, horizontalOffset(first.second, second.second)),
                           pointingDeviation / std::numbers::sqrt2,
                           pointingDeviation * std::numbers::sqrt2 / norm(inModel)};
    if (distance(fix.worldFromModel() * first.first, first.second) >
        pickTolerance + pickToleranceShare * norm(inModel)) {
        throw NoSolution(
            fmt::format("the points picked do not fit the markers: they are {:.2f} m apart, and the markers {:.2f} m",
                        distance(first.second, second.second), distance(first.first, second.first)),
            "Check the markers' numbers, and point at their centres again.");
    }
    return fix;
}

AlignmentFix fixByRoom(const PointCloud& room, const PointCloud& scan, const Pose3& T_model_scan,
                       const std::optional<Pose3>& T_world_model, const Progress& progress) {
    Registration found{.doubt = "it has not been tried"};
    // ICP from the present alignment is tried first, and global registration if that fails.
    if (T_world_model) {
        found = registerPair(room, scan, {.guess = (*T_world_model * T_model_scan).inverse()}, progress);
    }
    if (!found.doubt.empty()) {
        found = registerPair(room, scan, {}, progress);
    }
    const Pose3 T_model_world = T_model_scan * found.T_target_source;
    if (found.doubt.empty() && T_model_world.rotation[2][2] < std::cos(mostTilt)) {
        found.doubt = "it fits only when it is tilted";
    }
    if (!found.doubt.empty()) {
        throw NoSolution("the room cannot be matched with the scan: " + found.doubt,
                         "Look round so that the device sees more of it, or point at two markers.");
    }
    const Box3 box = boundsOf(room);
    const Point3 middle = between(box.min, box.max, 0.5);
    const double deviation = std::max(found.rmse, leastRoomDeviation);
    return {T_model_world * middle, middle, -std::atan2(T_model_world.rotation[1][0], T_model_world.rotation[0][0]),
            deviation, deviation / distance(middle, box.max)};
}

const AlignmentFix& AlignmentFilter::add(const AlignmentFix& fix, double time) {
    const double rootOfElapsed = std::sqrt(std::max(time - time_, 0.0));
    time_ = time;
    if (!estimate_) {
        return estimate_.emplace(fix);
    }

    // Predict: move the estimate to the fix's point, where the yaw's uncertainty adds to the position's.
    AlignmentFix& state = *estimate_;
    const double lever = distance(state.inModel, fix.inModel);
    state = {fix.inModel, state.worldFromModel() * fix.inModel, state.yaw,
             std::hypot(state.deviation, shiftDrift * rootOfElapsed, state.yawDeviation * lever),
             std::hypot(state.yawDeviation, yawDrift * rootOfElapsed)};

    // Update, unless the fix is an outlier.
    const double yawInnovation = std::remainder(fix.yaw - state.yaw, radians(360));
    if (distance(state.inWorld, fix.inWorld) > innovationGate * std::hypot(state.deviation, fix.deviation) ||
        std::abs(yawInnovation) > innovationGate * std::hypot(state.yawDeviation, fix.yawDeviation)) {
        return estimate_.emplace(fix);
    }
    state.inWorld = between(state.inWorld, fix.inWorld, kalmanUpdate(state.deviation, fix.deviation));
    state.yaw += yawInnovation * kalmanUpdate(state.yawDeviation, fix.yawDeviation);
    return state;
}

} // namespace thermarover
