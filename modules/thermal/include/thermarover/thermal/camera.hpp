#pragma once

#include "thermarover/cloud/pose3.hpp"
#include "thermarover/core/geometry.hpp"

namespace thermarover {

/// A lens as OpenCV models it. Its frame has x to the right, y down and z ahead; the first pixel's middle is 0, 0.
struct Camera {
    double fx = 0; ///< Zero if the camera is not known.
    double fy = 0;
    double cx = 0;
    double cy = 0;
    std::array<double, 5> distortion{}; ///< k1, k2, p1, p2, k3.

    /// Without distortion, and with so many degrees across the longer side.
    static Camera ofFieldOfView(double angle, int width, int height);

    bool isKnown() const { return fx > 0 && fy > 0; }

    /// The point must lie ahead, and within `reach` of the axis: beyond that the distortion folds back.
    Point2 pixelOf(const Point3& point) const {
        const auto [k1, k2, p1, p2, k3] = distortion;
        const double x = point[0] / point[2];
        const double y = point[1] / point[2];
        const double r2 = x * x + y * y;
        const double radial = 1 + r2 * (k1 + r2 * (k2 + r2 * k3));
        return {cx + fx * (x * radial + 2 * p1 * x * y + p2 * (r2 + 2 * x * x)),
                cy + fy * (y * radial + p1 * (r2 + 2 * y * y) + 2 * p2 * x * y)};
    }

    /// With z = 1.
    Point3 rayOf(Point2 pixel) const;

    /// How far from the axis, at z = 1, an image of this size sees.
    double reach(int width, int height) const;

    friend bool operator==(const Camera&, const Camera&) = default;
};

/// The pose of a level camera at `eye`, turned `heading` radians from +x and raised by `pitch`.
Pose3 cameraLooking(const Point3& eye, double heading, double pitch = 0);

} // namespace thermarover
