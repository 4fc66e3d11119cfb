#pragma once

#include "thermarover/network/network.hpp"

/// A door is one thing, however many lanes it is drawn with.
namespace thermarover {

/// The door that a lane on `floor` leads through, or in whose doorway it ends. Null if there is none.
const Door* doorOf(const Network& network, const std::string& floor, const Edge& lane);

/// The same for a lane of the kind Door, on the floor of its first node. Null for other lanes.
const Door* doorOf(const Network& network, const Edge& lane);

/// "the door between Lobby and Kitchen", or "the outer door of Lobby". Empty if its rooms are not known.
std::string describeDoor(const Network& network, const Door& door);

} // namespace thermarover
