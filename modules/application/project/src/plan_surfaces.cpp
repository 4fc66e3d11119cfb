#include "thermarover/project/plan_surfaces.hpp"

namespace thermarover {

PlanSurfaces PlanSurfaces::of(const Project& project, const Floor& floor, bool exterior) {
    PlanSurfaces surfaces{mendedPlan(floor)};
    for (const Door& door : project.network.doors) {
        if (door.floor == floor.id) {
            surfaces.doors.push_back(door.jambs);
        }
    }
    if (!exterior) {
        surfaces.ceiling = floor.ceilingHeight;
    }
    return surfaces;
}

std::optional<double> PlanSurfaces::wallAhead(Point2 from, Point2 direction, double reach) const {
    std::optional<double> nearest;
    for (const auto& [one, other] : doors) {
        if (segmentsCross(from, from + direction * reach, one, other)) {
            reach = cross(one - from, other - one) / cross(direction, other - one);
            nearest = reach;
        }
    }
    if (!plan) {
        return nearest;
    }
    constexpr double leastStep = 0.01; // Metres.
    const double step = std::max(leastStep, plan->resolution / 2);
    const Point2 start = plan->toPixel(from);
    const Point2 stride = plan->toPixel(from + direction * step) - start;
    for (int steps = 1; steps * step < reach; ++steps) {
        const auto [column, row] = pixelAt(start + stride * steps - Point2{0.5, 0.5});
        if (!plan->shades.contains(column, row)) {
            continue;
        }
        const std::uint8_t grey = plan->shades(column, row);
        if (shade::isObstacle(grey) && (grey != shade::object || !plan->isInterpreted())) {
            return (steps - 0.5) * step;
        }
    }
    return nearest;
}

std::optional<Point3> PlanSurfaces::hit(const Point3& eye, const Point3& direction) const {
    constexpr double farthest = 60; // Metres.
    const Point2 level{direction[0], direction[1]};
    double along = infinity;
    if (direction[2] < 0) {
        along = -eye[2] / direction[2];
    } else if (direction[2] > 0 && ceiling) {
        along = (*ceiling - eye[2]) / direction[2];
    }
    if (norm(level) > 0) {
        if (const auto wall = wallAhead({eye[0], eye[1]}, unit(level), std::min(farthest, along * norm(level)))) {
            along = *wall / norm(level);
        }
    }
    if (!(along > 0 && along * norm(level) < farthest)) {
        return std::nullopt;
    }
    return Point3{eye[0] + along * direction[0], eye[1] + along * direction[1], eye[2] + along * direction[2]};
}

Point3 PlanSurfaces::normalAt(const Point3& point, const Point3& eye) const {
    constexpr double tolerance = 1e-6;
    if (point[2] < tolerance) {
        return {0, 0, 1};
    }
    if (point[2] > ceiling.value_or(infinity) - tolerance) {
        return {0, 0, -1};
    }
    // The wall's direction is taken from a point on each side, of those that lie on the same wall.
    constexpr double aside = 0.3;
    constexpr double farthestNeighbour = 1;
    const Point2 from{eye[0], eye[1]};
    const Point2 there{point[0], point[1]};
    const Point2 across = perpendicular(unit(there - from));
    const auto neighbourAt = [&](double metres) {
        const Point2 direction = unit(there + across * metres - from);
        const Point2 found = from + direction * wallAhead(from, direction).value_or(0);
        return distance(found, there) < farthestNeighbour ? found : there;
    };
    const Point2 along = neighbourAt(aside) - neighbourAt(-aside);
    const Point2 normal = perpendicular(norm(along) > 0 ? unit(along) : across);
    return {normal.x, normal.y, 0};
}

} // namespace thermarover
