#pragma once

#include "thermarover/floorplan/floor_plan.hpp"
#include "thermarover/network/network.hpp"

namespace thermarover {

/// A short piece of the face that a wall shows to a room.
struct WallFace {
    Point2 middle;
    Point2 inward; ///< A unit vector.
    double length = 0;

    std::array<Point2, 2> ends() const {
        return {middle - perpendicular(inward) * (length / 2), middle + perpendicular(inward) * (length / 2)};
    }
};

/// Round a room's outline, in pieces no longer than `step`, but for where its plan is open. `plan` may be null.
std::vector<WallFace> wallFacesOf(const Room& room, const FloorPlan* plan, double step);

} // namespace thermarover
