#include "thermarover/floorplan/plan_model.hpp"

#include <algorithm>

namespace thermarover {
namespace {

/// The shoelace formula, about the first point so that survey coordinates keep their precision.
double areaOfRing(const Polyline& ring) {
    double twice = 0;
    for (std::size_t i = 2; i < ring.size(); ++i) {
        twice += cross(ring[i - 1] - ring.front(), ring[i] - ring.front());
    }
    return std::abs(twice) / 2;
}

bool isHoleAmong(const Polyline& ring, std::span<const Polyline> rings) {
    // Rings may touch at a corner, so the middle of an edge is tested.
    const Point2 onRing = (ring[0] + ring[1]) / 2;
    const auto surrounds = [&](const Polyline& other) { return &other != &ring && insideRings(onRing, {&other, 1}); };
    return std::ranges::count_if(rings, surrounds) % 2 == 1;
}

} // namespace

double areaInside(std::span<const Polyline> rings) {
    double area = 0;
    for (const Polyline& ring : rings) {
        if (ring.size() < 3) {
            continue;
        }
        if (isHoleAmong(ring, rings)) {
            area -= areaOfRing(ring);
        } else {
            area += areaOfRing(ring);
        }
    }
    return area;
}

} // namespace thermarover
