#include "bounds.hpp"
#include "evolution.hpp"
#include "search.hpp"
#include "three_opt.hpp"

namespace thermarover::allocation {
namespace {

/// As in the thesis's experiments.
constexpr int iterations = 100;
/// Divisions that break a limit are drawn again, up to this many in all.
constexpr int mostDraws = 20000;
constexpr int singleTourPopulation = 60;

/// A single tour of all tasks, as the first vehicle that can do each would drive it.
Route singleTour(const Problem& problem, Random& random, const Budget& budget) {
    Route all;
    std::vector<int> left = firstNumbers(problem.tasks);
    for (const Vehicle& vehicle : problem.vehicles) {
        const auto own =
            std::stable_partition(left.begin(), left.end(), [&](int task) { return !vehicle.serves[task]; });
        const Cities cities(vehicle, Route(own, left.end()));
        const Route route = cities.routeOf(evolveCycle(cities, singleTourPopulation, random, budget));
        all.insert(all.end(), route.begin(), route.end());
        left.erase(own, left.end());
    }
    return all;
}

/// The group of each vehicle. A task that its vehicle cannot do goes to the next that can.
Routes groupsOf(const Problem& problem, const Route& tour, const std::vector<int>& crossovers) {
    Routes groups(problem.vehicles.size());
    for (int at = 0; at < problem.tasks; ++at) {
        std::size_t vehicle = std::upper_bound(crossovers.begin(), crossovers.end(), at) - crossovers.begin();
        while (problem.vehicles[vehicle].serves[tour[at]] == 0) {
            vehicle = (vehicle + 1) % groups.size();
        }
        groups[vehicle].push_back(tour[at]);
    }
    return groups;
}

} // namespace

void splitOneRoute(Search& search, const Budget& budget) {
    const Problem& problem = search.problem;
    const Route tour = singleTour(problem, search.random, budget.share(0.5));
    std::vector<int> points = firstNumbers(problem.tasks);
    points.erase(points.begin());
    std::set<std::vector<int>> tried;
    int kept = 0;
    for (int draw = 0; draw < mostDraws && kept < iterations; ++draw) {
        // Even a spent budget gives one division.
        if (draw > 0 && budget.isSpent()) {
            break;
        }
        search.random.shuffle(points);
        std::vector<int> crossovers(points.begin(),
                                    points.begin() + std::min(points.size(), problem.vehicles.size() - 1));
        std::sort(crossovers.begin(), crossovers.end());
        if (!tried.insert(crossovers).second) {
            continue;
        }
        Routes groups = groupsOf(problem, tour, crossovers);
        for (std::size_t vehicle = 0; vehicle < groups.size(); ++vehicle) {
            const Cities cities(problem.vehicles[vehicle], groups[vehicle]);
            groups[vehicle] = cities.routeOf(withThreeOpt(cities, cities.givenCycle()));
        }
        if (problem.meritOf(groups).excess == 0) {
            ++kept;
        }
        search.offer(std::move(groups));
    }
    search.raiseBound(heldKarpBound(problem, search.best.merit.value, budget.share(0.5)));
}

} // namespace thermarover::allocation
