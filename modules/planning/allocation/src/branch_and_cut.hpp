#pragma once

#include "budget.hpp"
#include "cities.hpp"

namespace thermarover::allocation {

struct Proof {
    Cycle cycle;      ///< The one that was given, or a shorter one.
    double bound = 0; ///< No cycle is shorter. It is the length of `cycle` if the proof is complete.
};

/// Sets out to prove that `cycle` is the shortest, and gives up after `maxSolves` linear programmes.
Proof branchAndCut(const Cities& cities, const Cycle& cycle, int maxSolves, const Budget& budget);

} // namespace thermarover::allocation
