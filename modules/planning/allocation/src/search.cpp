#include "search.hpp"

#include "bounds.hpp"
#include "subsets.hpp"

#include <fmt/format.h>

namespace thermarover::allocation {
namespace {

/// `best` goes through all subsets if that takes no more steps than this.
constexpr double mostSubsetSteps = 3e7;
/// Shares of the time that is left, for searches that another may have to follow.
constexpr double subsetShare = 0.9;
constexpr double oneRouteShare = 0.5;

/// Whether one vehicle doing everything is the best that there can be, unless limits or a battery forbid it.
bool oneRouteBounds(const Problem& problem) {
    const Vehicle& first = problem.vehicles.front();
    return problem.vehicles.size() == 1 ||
           (!problem.minMax && problem.metric && problem.isUniform() && first.start == first.depot);
}

bool suitsSubsets(const Problem& problem, AllocationMethod method) {
    if (method == AllocationMethod::Exact) {
        return problem.tasks <= mostExactFleetTasks;
    }
    return std::pow(3.0, problem.tasks) * static_cast<double>(problem.vehicles.size()) <= mostSubsetSteps;
}

} // namespace

Solution solve(const Problem& problem, const SearchOptions& options, const Progress& progress,
               const std::function<void(const Solution&)>& improved) {
    const Budget budget(options.timeLimit, options.shouldStop, progress);
    Search search{problem, options, improved, Random(options.seed)};
    if (problem.tasks == 0) {
        search.offer(Routes(problem.vehicles.size()));
        if (search.best.keepsLimits()) {
            search.raiseBound(search.best.merit.value);
        } else {
            search.raiseBound(infinity);
        }
        return search.best;
    }
    search.raiseBound(farthestTrip(problem).cost);
    if (options.method == AllocationMethod::Iterative) {
        splitOneRoute(search, budget);
        return search.best;
    }

    const bool oneRoute = oneRouteBounds(problem) && (problem.vehicles.size() == 1 || !problem.hasMinimum());
    if (suitsSubsets(problem, options.method)) {
        if (const auto solution = solveBySubsets(problem, budget.share(subsetShare))) {
            search.raiseBound(solution->bound);
            if (!solution->routes.empty()) {
                search.offer(solution->routes);
            }
        }
    } else if (options.method == AllocationMethod::Exact && !oneRoute) {
        throw InputError(fmt::format("the exact method takes a fleet with up to {} tasks, and this round has {}",
                                     mostExactFleetTasks, problem.tasks),
                         "Use the method \"best\", which also says how far from the optimum it can be.");
    }
    if (search.isOver()) {
        return search.best;
    }

    const bool unlimited = !problem.hasBattery() && problem.limits == TourLimits{};
    if (oneRoute && unlimited) {
        searchOneRoute(search, oneRoute, budget);
    } else if (oneRoute || (!problem.minMax && problem.isUniform() && unlimited)) {
        searchOneRoute(search, oneRoute, budget.share(oneRouteShare));
    }
    const Vehicle& first = problem.vehicles.front();
    const bool oneRouteWillDo = oneRoute && search.best.keepsLimits() &&
                                search.best.merit.value <= first.directLoad(search.best.routes.front()).cost;
    if (!search.isOver() && !oneRouteWillDo) {
        searchFleet(search, budget);
    }
    return search.best;
}

} // namespace thermarover::allocation
