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
    std::array<double, 3> rational{};   ///< k4, k5, k6 of the rational model, by which the radial terms are divided.
    bool fisheye = false;               ///< The equidistant model. `distortion` then begins with its k1 to k4.

    /// A pinhole camera whose field of view across the longer side is `angle` degrees.
    static Camera ofFieldOfView(double angle, int width, int height);

    bool isKnown() const { return fx > 0 && fy > 0; }

    /// The point must lie ahead, and within `reach` of the axis: beyond that the distortion folds back.
    Point2 pixelOf(const Point3& point) const {
        const double x = point[0] / point[2];
        const double y = point[1] / point[2];
        const double r2 = x * x + y * y;
        const double radial = radialFactor(r2);
        if (fisheye) {
            return {cx + fx * (x * radial), cy + fy * (y * radial)};
        }
        const double p1 = distortion[2];
        const double p2 = distortion[3];
        return {cx + fx * (x * radial + 2 * p1 * x * y + p2 * (r2 + 2 * x * x)),
                cy + fy * (y * radial + p1 * (r2 + 2 * y * y) + 2 * p2 * x * y)};
    }

    /// By how much the lens stretches a radius whose square, at z = 1, is `r2`.
    double radialFactor(double r2) const {
        if (fisheye) {
            const double radius = std::sqrt(r2) + 1e-12;
            const double angle = std::atan(radius);
            const double a2 = angle * angle;
            return angle / radius *
                   (1 + a2 * (distortion[0] + a2 * (distortion[1] + a2 * (distortion[2] + a2 * distortion[3]))));
        }
        return (1 + r2 * (distortion[0] + r2 * (distortion[1] + r2 * distortion[4]))) /
               (1 + r2 * (rational[0] + r2 * (rational[1] + r2 * rational[2])));
    }

    /// The inverse of `pixelOf`: the point at z = 1 that a pixel sees.
    Point3 rayOf(Point2 pixel) const;

    /// How far from the axis, at z = 1, an image of this size sees.
    double reach(int width, int height) const;

    friend bool operator==(const Camera&, const Camera&) = default;
};

/// The pose of a level camera at `eye`, turned `heading` radians from +x and raised by `pitch`.
Pose3 cameraLooking(const Point3& eye, double heading, double pitch = 0);

} // namespace thermarover
