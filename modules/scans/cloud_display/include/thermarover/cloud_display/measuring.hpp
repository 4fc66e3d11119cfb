#pragma once

#include "thermarover/cloud/pose3.hpp"

#include <span>
#include <string>
#include <vector>

namespace thermarover {

/// From the first point through all the others.
double lengthThrough(std::span<const Point3> points);

/// Of the polygon with these corners, seen square-on.
double areaWithin(std::span<const Point3> corners);

/// A distance or an area that the user has kept.
struct KeptMeasurement {
    std::string name;
    std::vector<Point3> points;
    bool isArea = false;

    /// In metres or square metres.
    double size() const { return isArea ? areaWithin(points) : lengthThrough(points); }
    KeptMeasurement moved(const Pose3& motion) const;

    friend bool operator==(const KeptMeasurement&, const KeptMeasurement&) = default;
};

} // namespace thermarover
