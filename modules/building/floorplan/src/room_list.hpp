#pragma once

#include "rooms.hpp"

#include "thermarover/network/network.hpp"

namespace thermarover::floorplan {

/// The rooms of a RoomMap as the network holds them: numbered in reading order, named and outlined in the map frame.
struct RoomList {
    std::vector<Room> rooms;
    std::vector<int> roomOfRegion; ///< -1 for a region that is no room.
    Grid<std::uint16_t> image;     ///< The size of the plan.
};

RoomList listRooms(const FloorPlan& plan, const Space& space, const RoomMap& found, const std::string& floor);

/// For a RoomMap from `roomsOfModel`: all of the model's rooms in its order, with its names and exact outlines.
RoomList listRoomsOfModel(const FloorPlan& plan, const Space& space, const RoomMap& map, const std::string& floor);

} // namespace thermarover::floorplan
