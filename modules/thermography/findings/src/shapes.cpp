#include "steps.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/findings/probing.hpp"
#include "thermarover/surface/meshing.hpp"

#include <numeric>

namespace thermarover {
namespace findings {

Skin::Skin(const PointCloud& surface) : mesh(surface), areas(vertexAreas(surface)) {
    const ScalarField* field = mesh.findField(temperatureField);
    if (field == nullptr ||
        std::none_of(field->values.begin(), field->values.end(), [](float value) { return std::isfinite(value); })) {
        throw InputError("the scan has no temperatures", "Project thermal images onto it first.");
    }
    temperatures = field->values;
}

Finding shapeOf(const Skin& skin, std::span<const std::uint32_t> vertices) {
    constexpr int directions = 32;
    Finding finding;
    Moments moments;
    Vector3d facing = Vector3d::Zero();
    const Vector3f first = skin.position(vertices.front());
    for (const std::uint32_t vertex : vertices) {
        moments.add(skin.position(vertex) - first, vectorOf(skin.areas[vertex]).norm() + 1e-12);
        facing += vectorOf(skin.areas[vertex]).cast<double>();
    }
    const PlaneFit plane = moments.fit();
    // What goes all round a pipe or a boiler faces no one way.
    const Vector3d normal = facing.norm() > 0.3 * moments.weight ? facing.normalized() : plane.normal();
    finding.area = moments.weight;
    finding.centre = pointOf(vectorOf(skin.mesh.position(vertices.front())) + plane.centre);
    finding.normal = pointOf(normal);
    // Its convex outline, from the vertex that lies farthest in each direction.
    const Vector3d across = normal.unitOrthogonal();
    for (int step = 0; step < directions; ++step) {
        const Vector3f direction =
            (Eigen::AngleAxisd(2 * std::numbers::pi * (step + 0.5) / directions, normal) * across).cast<float>();
        const Point3 corner = skin.mesh.position(
            *std::max_element(vertices.begin(), vertices.end(), [&](std::uint32_t a, std::uint32_t b) {
                return direction.dot(skin.position(a)) < direction.dot(skin.position(b));
            }));
        if (std::find(finding.outline.begin(), finding.outline.end(), corner) == finding.outline.end()) {
            finding.outline.push_back(corner);
        }
    }
    return finding;
}

double peakOf(std::vector<float> temperatures, bool hot) {
    std::erase_if(temperatures, [](float value) { return !std::isfinite(value); });
    if (temperatures.empty()) {
        return std::numeric_limits<double>::quiet_NaN();
    }
    const auto peak = hot ? temperatures.end() - 1 - std::ssize(temperatures) / 100
                          : temperatures.begin() + std::ssize(temperatures) / 100;
    std::nth_element(temperatures.begin(), peak, temperatures.end());
    return *peak;
}

FlatPolygon::FlatPolygon(std::span<const Point3> corners) {
    Moments moments;
    for (const Point3& corner : corners) {
        moments.add(vectorOf(offsetFrom(corners.front(), corner)));
    }
    const PlaneFit plane = moments.fit();
    centre = vectorOf(corners.front()) + plane.centre;
    axes = plane.axes;
    for (const Point3& corner : corners) {
        const auto [within, across] = placeOf(vectorOf(corner));
        ring[0].push_back(within);
        thickness = std::max(thickness, std::abs(across));
    }
}

std::pair<Point2, double> FlatPolygon::placeOf(const Vector3d& point) const {
    const Vector3d local = axes.transpose() * (point - centre);
    return {{local.y(), local.z()}, local.x()};
}

} // namespace findings

double Finding::radius() const {
    return std::transform_reduce(
        outline.begin(), outline.end(), 0.0, [](double a, double b) { return std::max(a, b); },
        [&](const Point3& corner) { return distance(corner, centre); });
}

bool Finding::covers(const Point3& point, double margin) const {
    constexpr double depth = 0.15;
    if (outline.empty() || distance(point, centre) > radius() + margin + depth) {
        return false;
    }
    const findings::FlatPolygon flat(outline);
    const auto [within, across] = flat.placeOf(vectorOf(point));
    Polyline rim = flat.ring[0];
    rim.push_back(rim.front());
    return std::abs(across) < flat.thickness + depth &&
           (insideRings(within, flat.ring) || distanceToLine(within, rim) <= margin);
}

std::vector<std::uint32_t> pointsWithin(const PointCloud& cloud, std::span<const Point3> corners) {
    const findings::FlatPolygon flat(corners);
    const Box2 box = boundsOf(flat.ring[0]);
    std::vector<std::uint32_t> points;
    for (std::uint32_t point = 0; point < cloud.size(); ++point) {
        const auto [within, across] =
            flat.placeOf(vectorOf(cloud.origin) + vectorOf(cloud.offsets[point]).cast<double>());
        if (std::abs(across) < flat.thickness + 0.05 && box.contains(within) && insideRings(within, flat.ring)) {
            points.push_back(point);
        }
    }
    return points;
}

std::vector<float> profileAlong(const PointCloud& cloud, const ScalarField& field, std::span<const Point3> line,
                                int steps) {
    std::vector<double> starts{0};
    for (std::size_t end = 1; end < line.size(); ++end) {
        starts.push_back(starts.back() + distance(line[end - 1], line[end]));
    }
    const double step = starts.back() / steps;
    const auto reach = static_cast<float>(std::max(0.04, step));
    std::vector<Eigen::Array2d> sums(steps, Eigen::Array2d::Zero());
    for (std::size_t end = 1; end < line.size() && step > 0; ++end) {
        const Vector3f from = vectorOf(offsetFrom(cloud.origin, line[end - 1]));
        const Vector3f direction = vectorOf(offsetFrom(line[end - 1], line[end])).normalized();
        for (std::size_t point = 0; point < cloud.size(); ++point) {
            const Vector3f away = vectorOf(cloud.offsets[point]) - from;
            const double along = starts[end - 1] + direction.dot(away);
            if (away.cross(direction).squaredNorm() < reach * reach && along >= starts[end - 1] &&
                along < starts[end] && std::isfinite(field.values[point])) {
                sums[std::min(steps - 1, static_cast<int>(along / step))] += Eigen::Array2d(field.values[point], 1);
            }
        }
    }
    std::vector<float> means(steps);
    std::transform(sums.begin(), sums.end(), means.begin(),
                   [](const Eigen::Array2d& sum) { return static_cast<float>(sum[0] / sum[1]); });
    return means;
}

} // namespace thermarover
