#pragma once

#include "thermarover/network/editing.hpp"

namespace thermarover {

/// A change of heading above this is a turn.
inline constexpr double leastTurn = radians(30);

/// The thesis's reduced network: without the nodes that merely lie along a way, whose lanes become one.
/// Junctions, elbows, ends, changes of floor or of a lane's attributes, and the nodes in `kept` stay.
Network reducedNetwork(const Network& network, const std::set<std::string>& kept = {});

} // namespace thermarover
