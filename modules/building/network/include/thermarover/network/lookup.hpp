#pragma once

#include "thermarover/network/network.hpp"

/// Rooms and tags as people name them.
namespace thermarover {

/// The room that people mean by `name`: its name in any letter case, or its id. Throws InputError.
const Room& roomCalled(const Network& network, std::string_view name);

/// "No room" for an id that is empty, or whose room is gone.
std::string nameOfRoom(const Network& network, const std::string& id);

/// Every tag that a node has, the usual ones first.
std::vector<std::string> tagsIn(const Network& network);

} // namespace thermarover
