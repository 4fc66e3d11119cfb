#pragma once

#include "estimates.hpp"

namespace thermarover::routing {

struct Query {
    int start = 0;
    Point2 heading; ///< Zero if it is not known.
    Targets targets;
    std::vector<double> costs; ///< For each way; infinite to leave it out.
    bool fewestTurns = false;
    bool heedsSpace = true; ///< Off only to find out why there is no route.
};

struct FoundWay {
    std::vector<int> ways;
    std::vector<int> stops; ///< For each stop, how many of the ways lie before it.
};

/// A* over the ways, so that each state knows its heading, and over the stops that are done.
std::optional<FoundWay> searchWays(const Ways& ways, const Query& query);

} // namespace thermarover::routing
