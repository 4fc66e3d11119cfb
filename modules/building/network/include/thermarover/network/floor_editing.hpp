#pragma once

#include "thermarover/network/network.hpp"

/// Changes to whole floors of a network.
namespace thermarover {

/// Adds another network on the floors that `floorIds` gives for its own, or else on the first of them.
/// An id that is taken gets the floor's id in front.
void appendOntoFloors(Network& network, Network added, const std::map<std::string, std::string>& floorIds);

/// Removes a floor's nodes with their lanes, and its rooms and doors.
void clearFloor(Network& network, const std::string& floor);

/// Moves all that is on a floor. Of a lane to another floor, only the end on this floor moves.
void moveFloor(Network& network, const std::string& floor, const Pose2& motion);

/// Puts `prefix` before the id of every node, room and door.
void prefixIds(Network& network, const std::string& prefix);

/// If "Room 1" or "Corridor 1" of `floor` would restart the numbers of `below`, continues those numbers instead,
/// so that a name says which room of the building is meant.
void numberRoomsAfter(Network& floor, const Network& below);

} // namespace thermarover
