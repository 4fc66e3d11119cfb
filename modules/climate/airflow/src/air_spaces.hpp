#pragma once

#include "thermarover/airflow/air_grid.hpp"
#include "thermarover/core/disjoint_sets.hpp"
#include "thermarover/core/geometry.hpp"

#include <initializer_list>

/// The steps that rooms from scans and rooms from plans have in common.
namespace thermarover::airflow {

/// The smallest rotation about z that makes one of the grid's axes parallel to a direction.
double gridYawAlong(Point2 direction);

/// A solid grid over a box, which is given in the map frame rotated by `yaw`.
AirGrid gridOverBox(const Box2& box, double yaw, double elevation, double height, double cellSize);

/// The x and y of a cell's centre in the map frame.
Point2 planPositionOf(const AirGrid& grid, const Index3& cell);

/// The connected components of the air cells, which are joined across the given sides.
DisjointSets connectedSpaces(const AirGrid& grid, std::initializer_list<int> sides);

/// Fills all air but the largest connected space, since the solver cannot take more than one. Throws NoSolution if the
/// grid has hardly any air.
void keepLargestSpace(AirGrid& grid);

} // namespace thermarover::airflow
