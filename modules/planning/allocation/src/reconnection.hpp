#pragma once

#include "ruin_recreate.hpp"

namespace thermarover::allocation {

/// One pass over the tasks with the moves that ruin and recreate cannot make, because they change a long stretch:
/// 2-opt, which reverses part of a route, and 2-opt*, which exchanges the ends of two. The Metropolis rule accepts
/// them.
void reconnect(const Problem& problem, const Neighbourhood& neighbourhood, const Energy& energy, double temperature,
               Routes& routes, std::vector<Load>& loads, Random& random);

} // namespace thermarover::allocation
