#pragma once

#include "budget.hpp"
#include "problem.hpp"

/// Lower bounds on the objective.
namespace thermarover::allocation {

struct Trip {
    int task = -1;
    double cost = 0;
};

/// The task that costs most even when the best vehicle for it does nothing else. With `inMetres` it is the length that
/// counts, with what has been driven.
Trip farthestTrip(const Problem& problem, bool inMetres = false);

/// The Held-Karp bound, widened from one tour to several: k routes are a forest of k trees and 2k legs to or from a
/// dock. Lagrange multipliers on the tasks push the forest towards two legs at each. `upperBound` is the value of the
/// best routes known.
double heldKarpBound(const Problem& problem, double upperBound, const Budget& budget);

} // namespace thermarover::allocation
