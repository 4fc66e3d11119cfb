#pragma once

#include "thermarover/spatial/algebra.hpp"
#include "thermarover/survey/survey.hpp"

/// All of these work in a frame whose origin is near the stops, so that floats keep their millimetres.
namespace thermarover::survey {

/// For each stop and each of its views, T_local_robot.
using StopPoses = std::vector<std::vector<Pose3>>;

/// Takes a localiser's error out of the poses by ICP. It aligns each view's laser or lidar to the stop's earlier views,
/// and then the stop to the room's walls, or without a room to the stops before it.
StopPoses alignedPoses(std::span<const message::Capture> stops, const RoomShell& shell, const Point3& origin);

/// What a lidar has seen from one stop.
struct LidarSurfaces {
    Vector3f eye = Vector3f::Zero();
    std::vector<Offset3> points; ///< With the gaps between its rings closed.
    float lowest = 0;            ///< The elevations between which it looks, in radians.
    float highest = 0;

    bool hasLookedAt(const Vector3f& point) const;
};

/// Nothing for a stop without clouds.
std::optional<LidarSurfaces> lidarSurfacesOf(const message::Capture& stop, std::span<const Pose3> poses, double spacing,
                                             double range);

/// The walls, floor and ceiling of a room.
std::vector<Offset3> shellPoints(const RoomShell& shell, const Point3& origin, double spacing);

/// Whether a point that is seen from `eye` is on one of the room's own surfaces, and not beyond its door.
bool belongsTo(const RoomShell& shell, Point2 point, Point2 eye);

} // namespace thermarover::survey
