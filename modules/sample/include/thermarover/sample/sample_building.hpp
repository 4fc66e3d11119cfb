#pragma once

#include "thermarover/floorplan/floor_plan.hpp"

#include <filesystem>

namespace thermarover {

/// The invented office that ships with the product, as geometry in metres.
struct SampleBuilding {
    struct Door {
        Point2 centre; ///< On the edge of one of its room's rectangles.
        double width = 0;
    };

    struct Room {
        std::string name;
        std::vector<Box2> rectangles; ///< Along the middle of the walls.
        std::vector<Door> doors;
        std::vector<Box2> furniture;
    };

    struct Floor {
        std::string id;
        std::string name;
        std::vector<Room> rooms;
    };

    std::string name;
    std::string depot; ///< The name of the room where the robots dock.
    std::vector<Floor> floors;
};

/// Reads the building from the installed resources.
SampleBuilding loadSampleBuilding();

/// The plan of one floor, with the rooms' names as labels.
FloorPlan drawSampleFloor(const SampleBuilding::Floor& floor);

} // namespace thermarover
