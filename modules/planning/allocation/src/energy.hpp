#pragma once

#include "problem.hpp"

#include <algorithm>

namespace thermarover::allocation {

/// What annealing minimises: a sum over the routes, so that a move need only look at those that it changes.
/// The longest route alone would be blind to all moves elsewhere. Instead a route weighs more the farther it rises
/// above a level, which is set so that the weights are one on average; a small `softness` leaves only the longest.
struct Energy {
    const Problem* problem = nullptr;
    double perTask = 1;    ///< The metres that a missing task counts as.
    double penalty = 1;    ///< For each metre beyond a limit.
    double baseWeight = 1; ///< Of every route's cost.
    double level = infinity;
    double softness = 1;

    double operator()(int vehicle, const Load& load) const {
        if (load.cost == infinity) {
            return infinity;
        }
        const double rise = std::max(0.0, load.cost - level);
        return baseWeight * load.cost + rise * rise / (2 * softness) +
               penalty * problem->excess(problem->vehicles[vehicle], load, perTask);
    }

    /// Sets `level` so that the routes rise above it by `softness` on average (water-filling).
    void balance(const std::vector<Load>& loads) {
        std::vector<double> costs;
        for (const Load& load : loads) {
            costs.push_back(load.cost);
        }
        std::sort(costs.begin(), costs.end(), std::greater());
        double sum = -softness * static_cast<double>(costs.size());
        level = -infinity;
        for (std::size_t above = 0; above < costs.size() && costs[above] > level; ++above) {
            sum += costs[above];
            level = sum / static_cast<double>(above + 1);
        }
    }
};

} // namespace thermarover::allocation
