#include "thermarover/cloud_display/measuring.hpp"

#include "thermarover/spatial/algebra.hpp"

namespace thermarover {

double lengthThrough(std::span<const Point3> points) {
    double length = 0;
    for (std::size_t point = 1; point < points.size(); ++point) {
        length += distance(points[point - 1], points[point]);
    }
    return length;
}

double areaWithin(std::span<const Point3> corners) {
    Vector3d twice = Vector3d::Zero();
    for (std::size_t corner = 2; corner < corners.size(); ++corner) {
        const Vector3d first = vectorOf(corners.front());
        twice += (vectorOf(corners[corner - 1]) - first).cross(vectorOf(corners[corner]) - first);
    }
    return twice.norm() / 2;
}

KeptMeasurement KeptMeasurement::moved(const Pose3& motion) const {
    KeptMeasurement measurement = *this;
    for (Point3& point : measurement.points) {
        point = motion * point;
    }
    return measurement;
}

} // namespace thermarover
