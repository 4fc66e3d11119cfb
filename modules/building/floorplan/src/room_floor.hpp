#pragma once

#include "rooms.hpp"

namespace thermarover::floorplan {

/// Each cell's region as a surveyor would measure it: with the floor under the desks and cupboards along its walls,
/// and without doorways or the blurred edges of walls.
/// On a robot's map, which cannot tell furniture from a wall, `guessFurniture` takes boxy bites for furniture.
Grid<int> measuredFloors(const Space& space, const RoomMap& map, bool guessFurniture);

} // namespace thermarover::floorplan
