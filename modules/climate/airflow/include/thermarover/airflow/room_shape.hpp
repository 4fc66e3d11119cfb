#pragma once

#include "thermarover/airflow/air_grid.hpp"
#include "thermarover/core/geometry.hpp"
#include "thermarover/patches/patches.hpp"

/// Closed rooms on a grid that lies along their longest wall. Both functions throw NoSolution if no air is left.
namespace thermarover {

/// The room between the floor and the ceiling of a scan's patches. Holes are closed, and the space under a table is
/// solid. An `outline` in the map frame limits the room to what lies within it.
AirGrid roomOfPatches(const std::vector<Patch>& patches, const Pose3& T_map_scan, double cellSize,
                      std::span<const Polyline> outline = {});

/// The room within an outline of the floor plan. Where the floor is not free, it has furniture as high as a table.
AirGrid roomOfOutline(std::span<const Polyline> outline, double elevation, double height, double cellSize,
                      const std::function<bool(Point2)>& isFree);

} // namespace thermarover
