#pragma once

#include "way_search.hpp"

/// Why there is no route.
namespace thermarover::routing {

/// For each edge, why it may not be used; empty where it may.
std::vector<std::string> objectionsTo(const Network& network, const RouteRules& rules,
                                      const std::vector<LaneKey>& blocked);

/// Edge costs by which a shortest way has the fewest barriers, and of those ways is the shortest.
std::function<double(const Edge&)> countingBarriers(const Network& network, const std::vector<std::string>& objections);

/// A node that has, or may have, too little space to turn round.
Barrier lackOfSpace(const Ways& ways, int node);

/// The places at which a route turns round and that have `space` for it.
std::vector<Barrier> aboutTurnsWith(Space space, const Ways& ways, const Route& route);

/// Throws NoRoute. `cramped` is the route that there would be for someone who can turn anywhere, if there is one.
[[noreturn]] void failRoute(const Ways& ways, const RouteRequest& request, const std::optional<Route>& cramped);

} // namespace thermarover::routing
