#pragma once

#include "budget.hpp"
#include "problem.hpp"
#include "random.hpp"

#include "thermarover/allocation/allocation.hpp"

/// The searches. Each improves the routes or the lower bound of `best`.
namespace thermarover::allocation {

struct Search {
    const Problem& problem;
    const SearchOptions& options;
    std::function<void(const Solution&)> improved;
    Random random;
    Solution best;

    /// Takes routes that are better than the best, and returns whether they were.
    bool offer(Routes routes) {
        const bool better = best.offer(problem, std::move(routes));
        if (better && improved) {
            improved(best);
        }
        return better;
    }

    void raiseBound(double bound) { best.bound = std::max(best.bound, bound); }

    /// Whether there is nothing more to find out.
    bool isOver() const {
        const std::optional<double>& goal = options.goal;
        return best.isOptimal() || best.bound == infinity ||
               (goal && best.keepsLimits() && (best.merit.value <= *goal || best.bound > *goal));
    }
};

/// Gives all tasks to the first vehicle, by ever larger populations and then branch and cut. `provesBound` says that no
/// division among the vehicles could be cheaper than that one route.
void searchOneRoute(Search& search, bool provesBound, const Budget& budget);

/// Simulated annealing of the whole fleet on all cores, restarted for longer each time until that gains nothing.
void searchFleet(Search& search, const Budget& budget);

/// The thesis's method (2.4.2.2): cuts the single tour at random crossover points, solves each group as a single tour,
/// and keeps the best of a hundred such divisions that keep the limits.
void splitOneRoute(Search& search, const Budget& budget);

/// Chooses among the searches. Every task must be served by some vehicle.
Solution solve(const Problem& problem, const SearchOptions& options, const Progress& progress,
               const std::function<void(const Solution&)>& improved);

} // namespace thermarover::allocation
