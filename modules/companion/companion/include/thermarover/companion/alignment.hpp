#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/core/progress.hpp"

/// Aligning a model with a headset's world frame. Both have z up, so only a yaw and a translation are estimated.
namespace thermarover {

/// One measurement of the alignment.
struct AlignmentFix {
    Point3 inModel{}; ///< Where it was measured, which is where it is most accurate.
    Point3 inWorld{};
    double yaw = 0;          ///< From model to world, in radians.
    double deviation = 0;    ///< The position's standard deviation, in metres.
    double yawDeviation = 0; ///< The yaw's standard deviation, in radians.

    Pose3 worldFromModel() const;
};

/// A point of the model, and the point of the world that the user has picked for it.
using PointPair = std::pair<Point3, Point3>;

/// Throws NoSolution if the points are too close to give a heading, or not as far apart in the world as in the model.
AlignmentFix fixByMarkers(const PointPair& first, const PointPair& second);
/// Registers a headset's mesh of the room to a scan. Throws NoSolution if the result cannot be trusted.
AlignmentFix fixByRoom(const PointCloud& room, const PointCloud& scan, const Pose3& T_model_scan,
                       const std::optional<Pose3>& T_world_model, const Progress& progress = {});

/// A Kalman filter over fixes, which allows for a headset's drift between them.
class AlignmentFilter {
public:
    /// A fix far outside the estimate's uncertainty replaces it, since the headset has then moved its origin.
    const AlignmentFix& add(const AlignmentFix& fix, double time);
    const std::optional<AlignmentFix>& estimate() const { return estimate_; }

private:
    std::optional<AlignmentFix> estimate_;
    double time_ = 0;
};

} // namespace thermarover
