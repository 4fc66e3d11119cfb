#pragma once

#include "budget.hpp"
#include "problem.hpp"

namespace thermarover::allocation {

/// Up to this many tasks every order of every subset is tried, so a battery or a minimum distance is met exactly.
inline constexpr int mostTasksInEveryOrder = 8;

/// Dynamic programming over the subsets of the tasks: each vehicle's best route for each subset, then the best
/// division. With more than `mostTasksInEveryOrder` tasks it leaves out whatever the cheapest order does not decide;
/// its bound still holds, but its routes may break limits. Nothing if the time runs out.
std::optional<Solution> solveBySubsets(const Problem& problem, const Budget& budget);

} // namespace thermarover::allocation
