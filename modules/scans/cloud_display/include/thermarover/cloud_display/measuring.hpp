#pragma once

#include "thermarover/cloud/pose3.hpp"

#include <span>

namespace thermarover {

/// From the first point through all the others.
double lengthThrough(std::span<const Point3> points);

/// Of the polygon with these corners, seen square-on.
double areaWithin(std::span<const Point3> corners);

} // namespace thermarover
