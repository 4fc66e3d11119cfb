#pragma once

#include "thermarover/allocation/allocation.hpp"
#include "thermarover/core/grid.hpp"

namespace thermarover::allocation {

/// The length of the shortest way from each stop (column) to each other (row). Stop 0 is the depot.
using Distances = Grid<double>;

/// A robot's tasks in order, without the depot.
using Route = std::vector<int>;

/// Ruin and recreate under simulated annealing, after Christiaens and Vanden Berghe (2020).
/// Ends early when the objective meets `lowerBound`.
std::vector<Route> searchRoutes(const Distances& distances, int robots, Objective objective, double lowerBound,
                                const SearchOptions& options, const Progress& progress);

} // namespace thermarover::allocation
