#pragma once

#include "thermarover/cloud/point_cloud.hpp"

/// Which way a scan of a building stands, from the directions of its flat surfaces. It must be in metres.
namespace thermarover {

/// The direction that is up in a depth camera's scan, whose z points ahead and whose y points down the picture.
/// Absent for any other scan.
std::optional<Point3> upOfDepthCamera(const PointCloud& cloud);

/// Whether it looks like one floor of a building with y up. So may a stairwell with z up.
bool seemsToHaveYUp(const PointCloud& cloud);

/// The least turn that takes a direction to z.
Pose3 turnUpright(const Point3& up);

/// The degrees, from -45 to 45, by which most of its walls are turned from the axes of the map.
double wallTurnOf(const PointCloud& cloud, const Pose3& T_map_cloud);

} // namespace thermarover
