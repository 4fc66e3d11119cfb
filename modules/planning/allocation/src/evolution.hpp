#pragma once

#include "budget.hpp"
#include "cities.hpp"
#include "random.hpp"

namespace thermarover::allocation {

/// A genetic algorithm with edge assembly crossover. It breeds `size` cycles on all cores until they have converged,
/// and returns the shortest. `improved` is called with each new shortest. Even a spent budget gives a 3-opt optimum.
Cycle evolveCycle(const Cities& cities, int size, Random& random, const Budget& budget,
                  const std::function<void(const Cycle&)>& improved = {});

} // namespace thermarover::allocation
