#pragma once

#include "thermarover/network/network.hpp"

/// The names by which a building's controllers know its lifts and doors. One without a name is never called or opened.
namespace thermarover {

/// Of the lift that a lane rides in, or of the door that it leads through. Empty if there is none.
std::string controllerNameOf(const Network& network, const Edge& lane);

/// Names a door, or a lift through all its floors. Throws InputError if the lane is neither.
void setControllerName(Network& network, const Edge& lane, const std::string& name);

} // namespace thermarover
