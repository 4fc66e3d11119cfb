#pragma once

#include "thermarover/findings/findings.hpp"

/// Joining and cutting the outlines of findings, in a picture or on a surface.
namespace thermarover {

/// The convex hull of both.
Polyline joinedOutline(const Polyline& one, const Polyline& other);
std::vector<Point3> joinedOutline(const Finding& one, const Finding& other);

/// The parts on the two sides of the line through two points. Throws InputError if that misses the outline.
std::array<Polyline, 2> splitOutline(const Polyline& outline, Point2 from, Point2 to);
std::array<std::vector<Point3>, 2> splitOutline(const Finding& finding, const Point3& from, const Point3& to);

} // namespace thermarover
