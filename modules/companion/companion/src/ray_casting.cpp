#include "ray_casting.hpp"

#include "thermarover/core/geometry.hpp"
#include "thermarover/spatial/algebra.hpp"

namespace thermarover::companion {
namespace {

/// In barycentric coordinates. It keeps a ray from slipping through the edge between two triangles.
constexpr float edgeTolerance = 1e-3F;
/// The half-angle of the cone in which a ray hits the points of a cloud without faces.
constexpr double pickAngle = radians(0.5);

struct Ray {
    Vector3f origin;
    Vector3f direction;
};

double fieldValueAt(const ScalarField* field, std::size_t point) {
    if (field == nullptr) {
        return std::nan("");
    }
    return field->values[point];
}

/// Intersects the ray with every face by the Möller-Trumbore algorithm.
RayHit nearestFace(const PointCloud& mesh, const ScalarField* field, const Ray& ray, bool bothSides) {
    RayHit hit{.distance = infinity};
    for (const Triangle& face : mesh.faces) {
        const Vector3f corner = vectorOf(mesh.offsets[face[0]]);
        const Vector3f edge1 = vectorOf(mesh.offsets[face[1]]) - corner;
        const Vector3f edge2 = vectorOf(mesh.offsets[face[2]]) - corner;
        const Vector3f p = ray.direction.cross(edge2);
        const float determinant = edge1.dot(p);
        const float u = (ray.origin - corner).dot(p) / determinant;
        const bool facesRay = determinant > 0 || bothSides;
        if (!(facesRay && u >= -edgeTolerance && u <= 1 + edgeTolerance)) {
            continue;
        }
        const Vector3f q = (ray.origin - corner).cross(edge1) / determinant;
        const float v = ray.direction.dot(q);
        const float range = edge2.dot(q);
        if (v >= -edgeTolerance && u + v <= 1 + edgeTolerance && range > 0 && range < hit.distance) {
            hit.distance = range;
            hit.value = (1 - u - v) * fieldValueAt(field, face[0]) + u * fieldValueAt(field, face[1]) +
                        v * fieldValueAt(field, face[2]);
        }
    }
    return hit;
}

RayHit nearestPoint(const PointCloud& cloud, const ScalarField* field, const Ray& ray) {
    RayHit hit{.distance = infinity};
    for (std::size_t point = 0; point < cloud.size(); ++point) {
        const Vector3f offset = vectorOf(cloud.offsets[point]) - ray.origin;
        const float range = offset.dot(ray.direction);
        if (range < hit.distance && offset.cross(ray.direction).norm() < pickAngle * range) {
            hit.distance = range;
            hit.value = fieldValueAt(field, point);
        }
    }
    return hit;
}

} // namespace

std::optional<RayHit> castRay(const PointCloud& cloud, const ScalarField* field, const Point3& start,
                              const Point3& direction, bool bothSides) {
    const Ray ray{vectorOf(offsetFrom(cloud.origin, start)), vectorOf(direction).normalized().cast<float>()};
    RayHit hit;
    if (cloud.faces.empty()) {
        hit = nearestPoint(cloud, field, ray);
    } else {
        hit = nearestFace(cloud, field, ray, bothSides);
    }
    if (!std::isfinite(hit.distance)) {
        return std::nullopt;
    }
    hit.point = pointOf(vectorOf(start) + hit.distance * ray.direction.cast<double>());
    return hit;
}

} // namespace thermarover::companion
