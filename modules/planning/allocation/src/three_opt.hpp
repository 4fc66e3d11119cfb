#pragma once

#include "cities.hpp"
#include "random.hpp"

namespace thermarover::allocation {

/// From a random city always to the nearest free one, but now and then past it, so that no two cycles are alike.
Cycle wanderingCycle(const Cities& cities, Random& random);

/// Makes Lin and Kernighan's sequential exchanges of two and three edges until none gains.
Cycle withThreeOpt(const Cities& cities, Cycle cycle);

} // namespace thermarover::allocation
