#include "ray_casting.hpp"

#include "thermarover/core/geometry.hpp"
#include "thermarover/spatial/algebra.hpp"

namespace thermarover::companion {

std::optional<RayHit> castRay(const PointCloud& cloud, const ScalarField* field, const Point3& start,
                              const Point3& direction, bool bothSides) {
    const Vector3f eye = vectorOf(offsetFrom(cloud.origin, start));
    const Vector3f ray = vectorOf(direction).normalized().cast<float>();
    const auto valueAt = [&](std::size_t point) { return field != nullptr ? field->values[point] : std::nan(""); };
    RayHit hit{.distance = infinity};

    // Möller and Trumbore's test.
    for (const Triangle& face : cloud.faces) {
        const Vector3f corner = vectorOf(cloud.offsets[face[0]]);
        const Vector3f first = vectorOf(cloud.offsets[face[1]]) - corner;
        const Vector3f second = vectorOf(cloud.offsets[face[2]]) - corner;
        const Vector3f across = ray.cross(second);
        const float facing = first.dot(across);
        const float u = (eye - corner).dot(across) / facing;
        constexpr float slack = 1e-3F;
        if ((facing > 0 || bothSides) && u >= -slack && u <= 1 + slack) {
            const Vector3f lever = (eye - corner).cross(first) / facing;
            if (const float v = ray.dot(lever), away = second.dot(lever);
                v >= -slack && u + v <= 1 + slack && away > 0 && away < hit.distance) {
                hit = {{}, away, (1 - u - v) * valueAt(face[0]) + u * valueAt(face[1]) + v * valueAt(face[2])};
            }
        }
    }
    for (std::size_t point = 0; cloud.faces.empty() && point < cloud.size(); ++point) {
        const Vector3f step = vectorOf(cloud.offsets[point]) - eye;
        if (const float away = step.dot(ray); away < hit.distance && step.cross(ray).norm() < radians(0.5) * away) {
            hit = {{}, away, valueAt(point)};
        }
    }
    hit.point = pointOf(vectorOf(start) + hit.distance * ray.cast<double>());
    return std::isfinite(hit.distance) ? std::optional(hit) : std::nullopt;
}

} // namespace thermarover::companion
