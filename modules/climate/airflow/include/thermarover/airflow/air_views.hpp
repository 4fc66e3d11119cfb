#pragma once

#include "thermarover/airflow/air_case.hpp"

#include <span>

/// Geometry that shows a field with one value for each air cell. All of it is in the grid's frame, and carries the
/// field under the name "value".
namespace thermarover {

/// Interpolates trilinearly between the centres of the air cells round a point. There is no value outside the air.
std::optional<double> valueAt(const AirGrid& grid, std::span<const float> values, const Point3& point);

/// A mesh of the plane that is normal to an axis and lies at a fraction of the grid's size.
PointCloud sliceOf(const AirGrid& grid, std::span<const float> values, int axis, double fraction);
/// A mesh of the surface on which the field has one value, by marching tetrahedra.
PointCloud isoSurfaceOf(const AirGrid& grid, std::span<const float> values, double isoValue);
/// Points a centimetre or two apart along streamlines that start where the air is fastest.
PointCloud streamlinesOf(const AirSolution& solution, std::span<const float> values, int lines = 24);

/// A mesh of some of the room's surfaces, with their temperatures as its values.
PointCloud meshOf(const AirCase& room, const std::function<bool(const AirFace&)>& isShown);

} // namespace thermarover
