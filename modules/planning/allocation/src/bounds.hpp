#pragma once

#include "budget.hpp"
#include "problem.hpp"

/// Values that no routes can be below.
namespace thermarover::allocation {

struct Trip {
    int task = -1;
    double cost = 0;
};

/// The task that costs most even when the best vehicle for it does nothing else. With `inMetres` it is the length that
/// counts, with what has been driven.
Trip farthestTrip(const Problem& problem, bool inMetres = false);

/// Held and Karp's bound, widened from one tour to several: k routes are a forest of k trees and 2k legs to or from a
/// depot, and prices on the tasks push that towards two legs each. `reached` is the value of some routes.
double forestBound(const Problem& problem, double reached, const Budget& budget);

} // namespace thermarover::allocation
