#include "thermarover/floorplan/measuring.hpp"

#include "opencv_view.hpp"
#include "space.hpp"

namespace thermarover {
namespace {

/// Only the clearance, and only round a path, which is quick enough to follow every edit.
floorplan::Space spaceAround(const FloorPlan& plan, std::span<const Point2> path, double margin) {
    Box2 box;
    for (const Point2 point : path) {
        box.include(plan.toPixel(point));
    }
    box = box.grown(margin / plan.resolution + 2);
    const auto within = [](double pixel, int size) { return cvFloor(std::clamp(pixel, -2.0, size + 2.0)); };
    const int left = within(box.min.x, plan.shades.width());
    const int top = within(box.min.y, plan.shades.height());
    floorplan::Space space{.cell = plan.resolution,
                           .firstColumn = left,
                           .firstRow = top,
                           .shades = {within(box.max.x, plan.shades.width()) - left + 1,
                                      within(box.max.y, plan.shades.height()) - top + 1, shade::unknown}};
    for (int row = 1; row + 1 < space.shades.height(); ++row) {
        for (int column = 1; column + 1 < space.shades.width(); ++column) {
            if (plan.shades.contains(left + column, top + row)) {
                space.shades(column, row) = plan.shades(left + column, top + row);
            }
        }
    }
    space.clearance = floorplan::distanceToBlocked(floorplan::matrixOf(space.shades) > shade::unknown, space.cell);
    return space;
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
