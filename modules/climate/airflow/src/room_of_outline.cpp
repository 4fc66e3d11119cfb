#include "air_spaces.hpp"

#include "thermarover/airflow/room_shape.hpp"
#include "thermarover/core/error.hpp"

#include <cmath>

namespace thermarover {
namespace {

Point2 longestSideOf(std::span<const Polyline> outline) {
    Point2 longest;
    for (const Polyline& ring : outline) {
        for (std::size_t corner = 0; corner < ring.size(); ++corner) {
            const Point2 side = ring[(corner + 1) % ring.size()] - ring[corner];
            if (norm(side) > norm(longest)) {
                longest = side;
            }
        }
    }
    return longest;
}

} // namespace

AirGrid roomOfOutline(std::span<const Polyline> outline, double elevation, double height, double cellSize,
                      const std::function<bool(Point2)>& isFree) {
    constexpr double tableHeight = 0.75; // m.
    const Point2 longest = longestSideOf(outline);
    if (norm(longest) == 0) {
        throw NoSolution("the room has no outline", "Build the network from a floor plan.");
    }
    const double yaw = airflow::gridYawAlong(longest);
    Box2 box;
    for (const Polyline& ring : outline) {
        for (const Point2 corner : ring) {
            box.include(Pose2{{}, -yaw} * corner);
        }
    }

    AirGrid grid = airflow::gridOverBox(box, yaw, elevation, height, cellSize);
    grid.setAir([&](const Index3& cell) {
        const Point2 onPlan = airflow::planPositionOf(grid, cell);
        const bool aboveFurniture = grid.positionOf(cell)[2] > tableHeight;
        return insideRings(onPlan, outline) && (aboveFurniture || isFree(onPlan));
    });
    airflow::keepLargestSpace(grid);
    return grid;
}

} // namespace thermarover
