#include "thermarover/thermal/camera.hpp"

#include <algorithm>

namespace thermarover {

Camera Camera::ofFieldOfView(double angle, int width, int height) {
    const double focal = std::max(width, height) / 2.0 / std::tan(radians(angle) / 2);
    return {focal, focal, (width - 1) / 2.0, (height - 1) / 2.0};
}

Point3 Camera::rayOf(Point2 pixel) const {
    Point3 ray{(pixel.x - cx) / fx, (pixel.y - cy) / fy, 1};
    // Fixed-point iteration, since the distortion has no inverse in closed form.
    const int iterations = fisheye ? 300 : 30;
    for (int iteration = 0; iteration < iterations; ++iteration) {
        const Point2 residual = pixel - pixelOf(ray);
        if (norm(residual) < 1e-6) {
            break;
        }
        // A fisheye's image hardly moves with the ray near its rim, so whole steps would creep.
        double stride = 1;
        if (fisheye) {
            stride = 1 / radialFactor(ray[0] * ray[0] + ray[1] * ray[1]);
        }
        ray = {ray[0] + stride * residual.x / fx, ray[1] + stride * residual.y / fy, 1};
    }
    return ray;
}

double Camera::reach(int width, int height) const {
    const double corner = std::hypot((std::max(cx, width - cx) + 2) / fx, (std::max(cy, height - cy) + 2) / fy);
    const double step = corner / 200;
    double radius = 0;
    // Walk outwards until the distorted radius passes the image's corner, or the distortion folds back.
    for (double seen = 0; seen < corner && radius < 10 * corner; radius += step) {
        const double r2 = std::pow(radius + step, 2);
        const double next = (radius + step) * radialFactor(r2);
        if (next <= seen) {
            break;
        }
        seen = next;
    }
    return radius;
}

Pose3 cameraLooking(const Point3& eye, double heading, double pitch) {
    return Pose3{.translation = eye} * Pose3::about(2, heading - radians(90)) * Pose3::about(0, pitch - radians(90));
}

} // namespace thermarover
