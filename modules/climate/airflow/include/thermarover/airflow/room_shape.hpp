#pragma once

#include "thermarover/airflow/air_grid.hpp"
#include "thermarover/core/geometry.hpp"
#include "thermarover/patches/patches.hpp"

/// Closed rooms on a grid that lies along their longest wall. Both throw NoSolution if no air is left.
namespace thermarover {

/// Between the floor and the ceiling of a scan's patches, with holes closed, and all under a table taken as solid.
/// With an `outline` in the map, only what is within that.
AirGrid roomOfPatches(const std::vector<Patch>& patches, const Pose3& T_map_scan, double cellSize,
                      std::span<const Polyline> outline = {});

/// What is not `free` within the outline is furniture as high as a table.
AirGrid roomOfOutline(std::span<const Polyline> outline, double elevation, double height, double cellSize,
                      const std::function<bool(Point2)>& free);

} // namespace thermarover
