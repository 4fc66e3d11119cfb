#pragma once

#include <array>

namespace thermarover {

using Point3 = std::array<double, 3>;

/// A rotation followed by a shift.
struct Pose3 {
    std::array<Point3, 3> rotation{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}; ///< By rows.
    Point3 translation{};

    /// Anticlockwise about an axis (0 is x), by radians.
    static Pose3 about(int axis, double angle);

    Point3 rotate(const Point3& direction) const;
    Point3 operator*(const Point3& point) const;
    Pose3 operator*(const Pose3& other) const;
    Pose3 inverse() const;
    /// Of the rotation, in radians.
    double angle() const;

    friend bool operator==(const Pose3&, const Pose3&) = default;
};

double distance(const Point3& a, const Point3& b);

} // namespace thermarover
