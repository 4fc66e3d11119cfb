#pragma once

#include "thermarover/floorplan/floor_plan.hpp"
#include "thermarover/network/network.hpp"

namespace thermarover {

/// The invented office that ships with the product, as geometry in metres.
struct SampleBuilding {
    struct DrawnDoor {
        Point2 centre; ///< On the edge of one of its room's rectangles.
        double width = 0;
        bool automatic = false;
    };

    struct Room {
        std::string name;
        std::vector<Box2> rectangles; ///< Along the middle of the walls.
        std::vector<DrawnDoor> doors;
        std::vector<Box2> furniture;
        std::vector<std::string> tags;
        double slope = 0;             ///< Of a room that is a ramp.
        std::optional<EdgeKind> link; ///< How it leads to the room above it.
    };

    struct Floor {
        std::string id;
        std::string name;
        double elevation = 0;
        std::vector<Room> rooms;
        Polyline exits; ///< Just inside the doors to the outside.
    };

    std::string name;
    std::string depot; ///< The name of the room where the robots dock.
    std::vector<Floor> floors;
    std::vector<std::string> pastRounds;     ///< The times of the robots' earlier rounds.
    std::vector<std::string> inspectedRooms; ///< The rooms that those rounds inspected.
};

/// Reads the building from the installed resources.
SampleBuilding loadSampleBuilding();

/// The plan of one floor, with the rooms' names as labels.
FloorPlan drawSampleFloor(const SampleBuilding::Floor& floor);

} // namespace thermarover
