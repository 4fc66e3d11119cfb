#pragma once

#include "budget.hpp"
#include "cities.hpp"
#include "random.hpp"

namespace thermarover::allocation {

/// Breeds a population of `size` cycles on all cores until it has converged, and returns the shortest.
/// `improved` hears of each new shortest. Even a spent budget gives a cycle that three-opt cannot better.
Cycle evolveCycle(const Cities& cities, int size, Random& random, const Budget& budget,
                  const std::function<void(const Cycle&)>& improved = {});

} // namespace thermarover::allocation
