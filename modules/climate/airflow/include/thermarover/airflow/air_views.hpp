#pragma once

#include "thermarover/airflow/air_case.hpp"

/// Ways to look at values that are given for each cell of air. What they return is in the grid's frame, and has those
/// values as its field "value".
namespace thermarover {

/// Between the middles of the cells of air round a point of the grid's frame; nothing where it is not in one.
std::optional<double> valueAt(const AirGrid& grid, std::span<const float> values, const Point3& point);

/// A mesh across one axis, at a share of the grid's size.
PointCloud sliceOf(const AirGrid& grid, std::span<const float> values, int axis, double share);
/// A mesh where the values pass a level.
PointCloud isoSurfaceOf(const AirGrid& grid, std::span<const float> values, double level);
/// Points a centimetre or two apart along the ways that the air takes from where it is fastest.
PointCloud streamlinesOf(const AirSolution& solution, std::span<const float> values, int lines = 24);

/// A mesh of some surfaces, with their temperatures as its values.
PointCloud meshOf(const AirCase& room, const std::function<bool(const AirFace&)>& isShown);

} // namespace thermarover
