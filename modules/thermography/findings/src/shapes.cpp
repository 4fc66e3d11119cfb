#include "steps.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/core/error.hpp"
#include "thermarover/surface/meshing.hpp"

#include <numbers>

namespace thermarover {
namespace findings {

bool hasMeasuredVertex(const PointCloud& mesh) {
    const ScalarField* field = mesh.findField(temperatureField);
    return field != nullptr && std::ranges::any_of(field->values, [](float value) { return std::isfinite(value); });
}

ThermalSurface::ThermalSurface(const PointCloud& model) : mesh(model), areas(vertexAreas(model)) {
    if (!hasMeasuredVertex(mesh)) {
        throw InputError("the scan has no temperatures", "Project thermograms onto it first.");
    }
    temperatures = mesh.findField(temperatureField)->values;
}

Finding shapeOf(const ThermalSurface& surface, std::span<const std::uint32_t> vertices) {
    constexpr int directions = 32;
    Finding finding;
    Moments moments;
    Vector3d facing = Vector3d::Zero();
    const Vector3f first = surface.position(vertices.front());
    for (const std::uint32_t vertex : vertices) {
        moments.add(surface.position(vertex) - first, vectorOf(surface.areas[vertex]).norm() + 1e-12);
        facing += vectorOf(surface.areas[vertex]).cast<double>();
    }
    const PlaneFit plane = moments.fit();
    // What goes all round a pipe or a boiler faces no one way: its normals nearly cancel.
    constexpr double leastNetFacing = 0.3;
    Vector3d normal = plane.normal();
    if (facing.norm() > leastNetFacing * moments.weight) {
        normal = facing.normalized();
    }
    finding.area = moments.weight;
    finding.centre = pointOf(vectorOf(surface.mesh.position(vertices.front())) + plane.centre);
    finding.normal = pointOf(normal);
    // Its convex outline, from the vertex that lies farthest in each direction.
    const Vector3d across = normal.unitOrthogonal();
    for (int step = 0; step < directions; ++step) {
        const Vector3f direction =
            (Eigen::AngleAxisd(2 * std::numbers::pi * (step + 0.5) / directions, normal) * across).cast<float>();
        const Point3 corner = surface.mesh.position(
            *std::max_element(vertices.begin(), vertices.end(), [&](std::uint32_t a, std::uint32_t b) {
                return direction.dot(surface.position(a)) < direction.dot(surface.position(b));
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
    const std::ptrdiff_t outliers = std::ssize(temperatures) / 100;
    auto peak = temperatures.begin() + outliers;
    if (hot) {
        peak = temperatures.end() - 1 - outliers;
    }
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
        const auto [within, across] = project(vectorOf(corner));
        ring[0].push_back(within);
        thickness = std::max(thickness, std::abs(across));
    }
}

std::pair<Point2, double> FlatPolygon::project(const Vector3d& point) const {
    const Vector3d local = axes.transpose() * (point - centre);
    return {{local.y(), local.z()}, local.x()};
}

} // namespace findings

Point3 FindingMeasurement::inFront(double metres) const {
    return {centre[0] + metres * normal[0], centre[1] + metres * normal[1], centre[2] + metres * normal[2]};
}

double FindingMeasurement::radius() const {
    double farthest = 0;
    for (const Point3& corner : outline) {
        farthest = std::max(farthest, distance(corner, centre));
    }
    return farthest;
}

bool FindingMeasurement::covers(const Point3& point, double margin) const {
    const double depth = std::max(0.15, placeError); // Metres by which a point may lie off the outline's plane.
    if (outline.empty() || distance(point, centre) > radius() + margin + depth) {
        return false;
    }
    const findings::FlatPolygon flat(outline);
    const auto [within, across] = flat.project(vectorOf(point));
    Polyline rim = flat.ring[0];
    rim.push_back(rim.front());
    return std::abs(across) < flat.thickness + depth &&
           (insideRings(within, flat.ring) || distanceToLine(within, rim) <= margin);
}

Finding moved(Finding finding, const Pose3& pose) {
    finding.centre = pose * finding.centre;
    finding.normal = pose.rotate(finding.normal);
    for (Point3& corner : finding.outline) {
        corner = pose * corner;
    }
    return finding;
}

} // namespace thermarover
