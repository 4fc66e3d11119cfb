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
constexpr double populationGrowth = 3;
/// A larger population also takes more generations, so each member is expected to take this many times as long.
constexpr double slowdownPerMember = 1.6;

/// Shares of the time that is left: for breeding if the exact method has yet to prove the result, and for the bound.
constexpr double exactBreedingShare = 0.3;
constexpr double tourBoundShare = 0.1;

/// `best` tries for a proof up to this many cities, and for this many linear programmes.
constexpr int mostCitiesToProve = 400;
constexpr int solvesToProve = 600;

/// A population that is cut off before it converges is wasted. So if the one after the next would not be affordable,
/// the next is as large as the time allows.
double nextPopulation(int size, double affordable) {
    if (affordable < populationGrowth * populationGrowth * size) {
        return std::min<double>(affordable, largestPopulation);
    }
    return populationGrowth * size;
}

} // namespace

void searchOneRoute(Search& search, bool provesBound, const Budget& budget) {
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
        return provesBound && !shortest.empty() && length <= search.best.bound + cities.leastImprovement(length);
    };

    int size = firstPopulation;
    while (!search.isOver() && !isShortest()) {
        const double start = steadySeconds();
        const double before = length;
        const double share = exact ? exactBreedingShare : 1;
        evolveCycle(cities, size, search.random, budget.share(share), offer);
        const double secondsEach = (steadySeconds() - start) / size;
        if (provesBound && size == firstPopulation) {
            search.raiseBound(cities.roundedUp(heldKarpBound(problem, length, budget.share(tourBoundShare))));
        }
        const double next = nextPopulation(size, budget.left() * share / (slowdownPerMember * secondsEach));
        const bool hasConverged = size >= convincingPopulation && length == before;
        if (hasConverged || size >= largestPopulation || next < size) {
            break;
        }
        size = std::min(static_cast<int>(next), largestPopulation);
    }
    if (provesBound && !search.isOver() && !isShortest() && (exact || cities.size() <= mostCitiesToProve)) {
        const int maxSolves = exact ? std::numeric_limits<int>::max() : solvesToProve;
        const Proof proof = proveOnCore(cities, shortest, maxSolves, budget);
        offer(proof.cycle);
        search.raiseBound(proof.bound);
    }
}

} // namespace thermarover::allocation
