#pragma once

#include "thermarover/core/error.hpp"
#include "thermarover/network/network.hpp"

/// How the lanes lead into the rooms.
namespace thermarover {

/// Gives each room that has no node, or whose node has left it, the node with a lane that lies in it nearest to its
/// centre. If there is none, the room is left without.
void assignRoomNodes(Network& network);

/// The ids of the rooms that lie on a door's two sides.
std::vector<std::string> roomsBeside(const Network& network, const Door& door);

/// The nodes of the rooms that are joined to `depot`, leaving out corridors, lifts, stairs,
/// ignored rooms and those that keep-out zones shut off.
/// Without a dock, those of the network's largest part.
std::vector<std::string> reachableRoomNodes(const Network& network, const std::string& depot);

/// The rooms that `reachableRoomNodes` leaves out, in a sentence for each reason.
Warnings describeRoomsLeftOut(const Network& network, const std::string& depot);

enum class RoomReach {
    BothWays,
    NoLane,
    SeparatePart, ///< Its lanes are not joined to the dock's, whatever their directions.
    NoWayIn,      ///< One-way lanes shut it off.
    NoWayOut      ///< One-way lanes make it a trap.
};

/// For each room, whether one can get there from `depot` and back. Without a dock, from the node that most lanes leave
/// in the network's largest part. The network must have nodes.
std::vector<RoomReach> accessOfRooms(const Network& network, const std::string& depot);

} // namespace thermarover
