#include "thermarover/floorplan/floor_plan.hpp"

#include "thermarover/core/error.hpp"

#include <fmt/format.h>

namespace thermarover {

Point2 FloorPlan::toMap(Point2 pixel) const {
    return T_map_plan * (Point2{pixel.x, shades.height() - pixel.y} * resolution);
}

Point2 FloorPlan::toPixel(Point2 point) const {
    const Point2 fromCorner = T_map_plan.inverse() * point / resolution;
    return {fromCorner.x, shades.height() - fromCorner.y};
}

std::uint8_t FloorPlan::shadeAt(Point2 point) const {
    const Point2 pixel = toPixel(point);
    if (pixel.x >= 0 && pixel.y >= 0 && pixel.x < shades.width() && pixel.y < shades.height()) {
        return shades(static_cast<int>(pixel.x), static_cast<int>(pixel.y));
    }
    return shade::unknown;
}

bool FloorPlan::isFree(Point2 point) const {
    return shade::isFree(shadeAt(point));
}

Box2 FloorPlan::knownBounds() const {
    const auto known = [](std::uint8_t grey) { return grey != shade::unknown; };
    const bool anyKnown = std::any_of(shades.values().begin(), shades.values().end(), known);
    Box2 box;
    for (int row = 0; row < shades.height(); ++row) {
        int first = 0;
        int last = shades.width();
        if (anyKnown) {
            while (first < last && !known(shades(first, row))) {
                ++first;
            }
            while (first < last && !known(shades(last - 1, row))) {
                --last;
            }
        }
        if (first < last) {
            box.include(toMap({1.0 * first, row + 0.5}));
            box.include(toMap({1.0 * last, row + 0.5}));
        }
    }
    return box;
}

void requireUsableResolution(double resolution) {
    if (!(resolution >= finestResolution && resolution <= coarsestResolution)) {
        throw InputError(fmt::format("the resolution is {} metres per pixel", resolution),
                         fmt::format("Give one from {} to {}; robots' maps usually have 0.05.", finestResolution,
                                     coarsestResolution));
    }
}

void requireFreeSpace(const FloorPlan& plan) {
    if (std::none_of(plan.shades.values().begin(), plan.shades.values().end(), shade::isFree)) {
        throw InputError("the plan has no free space",
                         "The floor must be white and walls dark; in a ROS map, check negate and free_thresh.");
    }
}

} // namespace thermarover
