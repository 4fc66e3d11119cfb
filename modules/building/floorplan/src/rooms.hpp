#pragma once

#include "wall_axes.hpp"
#include "watershed.hpp"

namespace thermarover::floorplan {

/// In choosing a room's middle, a metre nearer to its centroid is worth this many metres farther from the walls.
inline constexpr double offCentrePenalty = 0.2;

/// A room or corridor on the grid.
struct Region {
    double area = 0;
    double peak = 0; ///< The radius of the largest circle that fits between its walls.
    Point2 centroid;
    Box2 bounds; ///< Of its cells' centres.
    bool corridor = false;
    bool ignored = false; ///< No room after all: a laser's glimpse through a door, or the inside of furniture.
};

/// A gap in a wall between two regions.
struct Opening {
    int first = 0;
    int second = 0;
    Point2 centre;
    Point2 through; ///< The unit direction in which one walks through.
    double width = 0;
    bool door = false;  ///< Narrow enough to be a door rather than an archway.
    bool given = false; ///< By the plan's model.
};

struct RoomMap {
    Grid<int> labels; ///< Each cell's region, or noRegion. The floor under furniture belongs to its room.
    std::vector<Region> regions;
    std::vector<Opening> openings;
    bool given = false; ///< By a model, so that even a small part with no way to the rest holds true rooms.

    bool isRoom(int region) const { return region != noRegion && !regions[region].ignored; }
};

/// Divides the floor at its doors: a watershed of the distance transform, whose basins are then merged.
/// The doors of the plan's model always divide it.
RoomMap findRooms(const FloorPlan& plan, const Space& space, const WallAxes& axes);

/// The rooms and doors that the plan's model gives. Region `i` is its room `i`, and ignored if none of it is floor.
RoomMap roomsOfModel(const FloorPlan& plan, const Space& space);

} // namespace thermarover::floorplan
