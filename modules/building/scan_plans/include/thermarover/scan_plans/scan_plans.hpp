#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/core/progress.hpp"
#include "thermarover/floorplan/floor_plan.hpp"

/// Between the scan of one floor and its floor plan. The scan is in metres, with z within 15 degrees of up.
/// Both functions throw InputError if it shows no floor or no walls.
namespace thermarover {

struct ScanPlan {
    FloorPlan plan;
    Pose3 T_map_scan; ///< Levels the scan, with its floor at z = 0.
};

/// What stands in a robot's way becomes walls. Floor that was seen, seen across, or that lies under a ceiling is free.
ScanPlan planOfScan(const PointCloud& scan, std::span<const Point3> viewpoints, const Progress& progress = {});

struct Placement {
    Pose3 T_map_scan;  ///< With the scan's floor at z = 0.
    double fit = 0;    ///< The share of the scan's walls that lie on the plan's.
    std::string doubt; ///< Why it cannot be trusted, as a clause. Empty if it can.
};

/// Looks all over the plan, or only with the middle of the scan within a few metres of `near`.
Placement placeOnPlan(const PointCloud& scan, const FloorPlan& plan, std::optional<Point2> near = {},
                      const Progress& progress = {});

} // namespace thermarover
