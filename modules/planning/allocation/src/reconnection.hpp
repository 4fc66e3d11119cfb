#pragma once

#include "ruin_recreate.hpp"

namespace thermarover::allocation {

/// One pass over the tasks with the moves that ruin and recreate cannot make, because they turn or hand over a long
/// stretch: reversing part of a route, and exchanging the ends of two. Each is taken by the Metropolis rule.
void reconnect(const Problem& problem, const Neighbourhood& neighbourhood, const Energy& energy, double temperature,
               Routes& routes, std::vector<Load>& loads, Random& random);

} // namespace thermarover::allocation
