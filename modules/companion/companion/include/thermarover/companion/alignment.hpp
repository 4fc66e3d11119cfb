#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/core/progress.hpp"

/// Laying a model over a headset's world. Both have z up, so only a heading and a shift are sought.
namespace thermarover {

/// One measurement of the alignment.
struct AlignmentFix {
    Point3 inModel{}; ///< Where it was taken, and so where it is best.
    Point3 inWorld{};
    double yaw = 0; ///< From model to world, in radians.
    double deviation = 0;
    double yawDeviation = 0;

    Pose3 worldFromModel() const;
};

/// A point of the model, and where someone has pointed for it.
using PointPair = std::pair<Point3, Point3>;

/// Throws NoSolution if the points are too close to give a heading, or not as far apart in the world as in the model.
AlignmentFix fixByMarkers(const PointPair& first, const PointPair& second);
/// Registers a headset's mesh of the room to a scan. Throws NoSolution if the result cannot be trusted.
AlignmentFix fixByRoom(const PointCloud& room, const PointCloud& scan, const Pose3& T_model_scan,
                       const std::optional<Pose3>& T_world_model, const Progress& progress = {});

/// A Kalman filter over fixes, which allows for a headset's drift between them.
class AlignmentFilter {
public:
    /// A fix that the estimate cannot explain takes its place, since the headset has then moved its origin.
    const AlignmentFix& add(const AlignmentFix& fix, double time);
    const std::optional<AlignmentFix>& estimate() const { return estimate_; }

private:
    std::optional<AlignmentFix> estimate_;
    double time_ = 0;
};

} // namespace thermarover
