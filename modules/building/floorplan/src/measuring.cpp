#include "thermarover/floorplan/measuring.hpp"

#include "space.hpp"

namespace thermarover {
namespace {

/// Only round a path, which is quick enough to follow every edit.
floorplan::Space spaceAround(const FloorPlan& plan, std::span<const Point2> path, double margin) {
    Box2 box;
    for (const Point2 point : path) {
        box.include(plan.toPixel(point));
    }
    return floorplan::spaceOfPixels(plan, box.grown(margin / plan.resolution + 2));
}

} // namespace

std::optional<Point2> firstBlockedPoint(const FloorPlan& plan, std::span<const Point2> path) {
    for (std::size_t i = 1; i < path.size(); ++i) {
        const double steps = std::ceil(3 * distance(path[i - 1], path[i]) / plan.resolution) + 1;
        for (std::int64_t step = 0; static_cast<double>(step) <= steps; ++step) {
            if (const Point2 point = path[i - 1] + (path[i] - path[i - 1]) * (static_cast<double>(step) / steps);
                !plan.isFree(point)) {
                return point;
            }
        }
    }
    return std::nullopt;
}

bool isDrivable(const FloorPlan& plan, Point2 start, Point2 end, double radius) {
    if (firstBlockedPoint(plan, {{start, end}})) {
        return false;
    }
    const floorplan::Space space = spaceAround(plan, {{start, end}}, radius + plan.resolution);
    return space.isClear(space.fromPlanPixel(plan.toPixel(start)), space.fromPlanPixel(plan.toPixel(end)), radius);
}

double leastClearWidth(const FloorPlan& plan, std::span<const Point2> path) {
    constexpr double widestOfInterest = 10;
    if (firstBlockedPoint(plan, path)) {
        return 0;
    }
    const floorplan::Space space = spaceAround(plan, path, widestOfInterest / 2);
    double least = widestOfInterest;
    for (std::size_t i = 1; i < path.size(); ++i) {
        least = std::min(least, space.leastClearWidth(space.fromPlanPixel(plan.toPixel(path[i - 1])),
                                                      space.fromPlanPixel(plan.toPixel(path[i]))));
    }
    return std::max(0.0, std::round(least * 100) / 100);
}

} // namespace thermarover
