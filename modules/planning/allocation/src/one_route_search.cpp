#include "bounds.hpp"
#include "core_tour.hpp"
#include "evolution.hpp"
#include "search.hpp"

namespace thermarover::allocation {
namespace {

constexpr int firstPopulation = 12;
constexpr int largestPopulation = 300;
/// A population of this size that finds nothing better ends the search.
constexpr int convincingPopulation = 100;

/// `best` tries for a proof up to this many cities, and for this many linear programmes.
constexpr int mostCitiesToProve = 400;
constexpr int roundsToProve = 600;

} // namespace

void searchOneRoute(Search& search, bool bounds, const Budget& budget) {
    const Problem& problem = search.problem;
    const Cities cities(problem.vehicles.front(), firstNumbers(problem.tasks));
    Cycle shortest;
    double length = infinity;
    const auto offer = [&](const Cycle& cycle) {
        if (const double offered = cities.lengthOf(cycle); offered < length - toleranceAt(offered)) {
            shortest = cycle;
            length = offered;
            Routes routes(problem.vehicles.size());
            routes.front() = cities.routeOf(cycle);
            search.offer(std::move(routes));
        }
    };
    const bool exact = search.options.method == AllocationMethod::Exact;
    const auto isShortest = [&] {
        return bounds && !shortest.empty() && length <= search.best.bound + cities.grain(length);
    };

    for (int size = firstPopulation; !search.isOver() && !isShortest();) {
        const double start = steadySeconds();
        const double before = length;
        evolveCycle(cities, size, search.random, exact ? budget.share(0.3) : budget, offer);
        const double secondsEach = (steadySeconds() - start) / size;
        if (bounds && size == firstPopulation) {
            const double bound = forestBound(problem, length, budget.share(0.1));
            search.raiseBound(cities.isIntegral() ? std::ceil(bound - 1e-3) : bound);
        }
        // A larger population also takes more generations, and one that is cut off before it converges is wasted.
        const double affordable = budget.left() * (exact ? 0.3 : 1) / (1.6 * secondsEach);
        const double next = affordable < 9.0 * size ? std::min<double>(affordable, largestPopulation) : 3.0 * size;
        if (size >= largestPopulation || (size >= convincingPopulation && length == before) || next < size) {
            break;
        }
        size = std::min(static_cast<int>(next), largestPopulation);
    }
    if (bounds && !search.isOver() && !isShortest() && (exact || cities.size() <= mostCitiesToProve)) {
        const Proof proof =
            proveOnCore(cities, shortest, exact ? std::numeric_limits<int>::max() : roundsToProve, budget);
        offer(proof.cycle);
        search.raiseBound(proof.bound);
    }
}

} // namespace thermarover::allocation
