#include "thermarover/allocation/allocation.hpp"

#include "diagnosis.hpp"
#include "search.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <numeric>

namespace thermarover {
namespace allocation {
namespace {

/// Turns routes into tours for the listener, but seldom enough to leave the search its time.
std::function<void(const Solution&)> previewer(const Instance& instance, const SearchOptions& options) {
    if (!options.improved) {
        return {};
    }
    return [&, next = 0.0](const Solution& solution) mutable {
        if (const double start = steadySeconds(); start >= next && solution.keepsLimits()) {
            options.improved(instance.allocationOf(solution));
            next = steadySeconds() + std::max(0.15, 10 * (steadySeconds() - start));
        }
    };
}

Allocation allocateOn(const Terrain& terrain, const Round& round, const SearchOptions& options,
                      const Progress& progress) {
    const Instance instance(terrain, round, progress.part(0, 0.1));
    requireServable(instance);
    progress.report(0.1, "Looking for better tours");
    const Solution solution = solve(instance.problem(), options, progress.part(0.1, 1), previewer(instance, options));
    progress.throwIfCancelled();
    return solution.keepsLimits() ? instance.allocationOf(solution)
                                  : explainLimits(terrain, instance, solution, options, progress);
}

double greatest(const std::vector<Tour>& tours, double Tour::*member) {
    return std::accumulate(tours.begin(), tours.end(), 0.0,
                           [&](double most, const Tour& tour) { return std::max(most, tour.*member); });
}

} // namespace
} // namespace allocation

int Tour::count(HaltKind kind) const {
    return static_cast<int>(
        std::count_if(halts.begin(), halts.end(), [&](const Halt& halt) { return halt.kind == kind; }));
}

double Allocation::total() const {
    return std::accumulate(tours.begin(), tours.end(), 0.0,
                           [](double sum, const Tour& tour) { return sum + tour.length; });
}

double Allocation::longest() const {
    return allocation::greatest(tours, &Tour::length);
}

double Allocation::period() const {
    return allocation::greatest(tours, &Tour::duration);
}

double Allocation::value() const {
    return objective == Objective::Longest ? longest() : objective == Objective::Total ? total() : period();
}

Allocation allocate(const Network& network, const Round& round, const SearchOptions& options,
                    const Progress& progress) {
    return allocation::allocateOn(*allocation::terrainOf(network), round, options, progress);
}

Allocation allocate(const DistanceTable& table, const Round& round, const SearchOptions& options,
                    const Progress& progress) {
    return allocation::allocateOn(*allocation::terrainOf(table), round, options, progress);
}

Allocation withTaskMoved(const Network& network, const Round& round, const Allocation& allocation,
                         const std::string& task, int robot, std::optional<int> position) {
    using namespace allocation;
    const std::vector<std::string> open = round.openTasks();
    const auto stop = static_cast<int>(std::find(open.begin(), open.end(), task) - open.begin());
    if (stop == std::ssize(open) || robot < 0 || robot >= std::ssize(round.robots)) {
        throw InputError(fmt::format("the round has no task {} or no robot {}", inQuotes(task), robot + 1),
                         "Move one of its tasks to one of its robots.");
    }
    const auto terrain = terrainOf(network);
    const Instance instance(*terrain, round, {});
    const Vehicle& vehicle = instance.problem().vehicles[robot];
    if (vehicle.serves[stop] == 0) {
        failUnserved(instance, {robot}, {stop});
    }
    Solution moved{.routes = instance.routesOf(allocation), .bound = allocation.lowerBound};
    for (Route& route : moved.routes) {
        std::erase(route, stop);
    }
    const Route without = moved.routes[robot];
    double least = infinity;
    for (int at = 0; at <= std::ssize(without); ++at) {
        if (!position || at == std::clamp<int>(*position, 0, std::ssize(without))) {
            Route route = without;
            route.insert(route.begin() + at, stop);
            if (const double cost = vehicle.load(route).cost; cost < least) {
                least = cost;
                moved.routes[robot] = route;
            }
        }
    }
    moved.merit = instance.problem().meritOf(moved.routes);
    return instance.allocationOf(moved);
}

Warnings brokenLimits(const Round& round, const Allocation& allocation) {
    constexpr double rounding = 1e-6;
    const TourLimits limits = round.limitsInForce();
    Warnings broken;
    for (std::size_t robot = 0; robot < std::min(allocation.tours.size(), round.robots.size()); ++robot) {
        const Tour& tour = allocation.tours[robot];
        const double driven = tour.length + round.robots[robot].at.value_or(Whereabouts{}).driven;
        const std::string name = round.robotName(robot);
        if (driven > limits.maxDistance.value_or(infinity) + rounding) {
            broken.push_back(
                fmt::format("{} drives {:.1f} m, and may drive {:g} m.", name, driven, *limits.maxDistance));
        }
        if (driven < limits.minDistance - rounding) {
            broken.push_back(
                fmt::format("{} drives {:.1f} m, and should drive {:g} m.", name, driven, limits.minDistance));
        }
        if (std::ssize(tour.tasks) < limits.minTasks) {
            broken.push_back(fmt::format("{} has {}, and should have {}.", name, counted(tour.tasks.size(), "task"),
                                         limits.minTasks));
        }
    }
    return broken;
}

} // namespace thermarover
