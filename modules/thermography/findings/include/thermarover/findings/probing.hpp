#pragma once

#include "thermarover/core/geometry.hpp"
#include "thermarover/core/grid.hpp"
#include "thermarover/findings/findings.hpp"

/// A field's values at places that the user picks, in the cloud's coordinates.
namespace thermarover {

/// The mean of the points near each of `steps` equal parts of a line; NaN where there are none.
std::vector<float> profileAlong(const PointCloud& cloud, const ScalarField& field, std::span<const Point3> line,
                                int steps);

/// The points within a polygon and near its plane.
std::vector<std::uint32_t> pointsWithin(const PointCloud& cloud, std::span<const Point3> corners);

/// Whether no vertex lies within `width` of the line from the eye to the point, but for those near its ends.
bool isInSight(const PointCloud& mesh, const Point3& eye, const Point3& point, double width);

/// A mesh's temperatures round a finding, seen square-on and without perspective.
struct FrontView {
    Grid<float> temperatures;
    double metresAPixel = 0;
    Polyline outline;
};

FrontView frontViewOf(const PointCloud& mesh, const Finding& finding, const Point3& up);

/// From a mesh's coordinates to those of a view along `-normal`: x to the right, y down and z ahead, from `centre`.
Pose3 frontPoseOf(const Point3& centre, const Point3& normal, const Point3& up);

/// What such a view shows within a box of its x and y.
Grid<float> temperaturesSeen(const PointCloud& mesh, const Pose3& T_view_mesh, const Box2& box, double metresAPixel);

} // namespace thermarover
