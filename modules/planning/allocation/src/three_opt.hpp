#pragma once

#include "cities.hpp"
#include "random.hpp"

namespace thermarover::allocation {

/// A nearest-neighbour tour from a random city. It skips a neighbour now and then, so that no two cycles are alike.
Cycle randomisedNearestNeighbour(const Cities& cities, Random& random);

/// Local search with Lin and Kernighan's sequential 2-opt and 3-opt moves, until none gains.
Cycle withThreeOpt(const Cities& cities, Cycle cycle);

} // namespace thermarover::allocation
