#include "thermarover/allocation/allocation.hpp"

#include "diagnosis.hpp"
#include "priorities.hpp"
#include "queue_search.hpp"
#include "search.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <numeric>

namespace thermarover {
namespace allocation {
namespace {

/// Previews come at least this many seconds apart.
constexpr double shortestPreviewInterval = 0.15;
/// The search runs this many times as long as a preview took before it makes the next one.
constexpr double searchTimePerPreviewTime = 10;

/// Turns routes into tours for the listener, but seldom enough to leave the search its time.
std::function<void(const Solution&)> previewer(const Instance& instance, const SearchOptions& options) {
    if (!options.improved) {
        return {};
    }
    return [&, next = 0.0](const Solution& solution) mutable {
        if (const double start = steadySeconds(); start >= next && solution.keepsLimits()) {
            options.improved(instance.allocationOf(solution));
            next = steadySeconds() +
                   std::max(shortestPreviewInterval, searchTimePerPreviewTime * (steadySeconds() - start));
        }
    };
}

Allocation allocateOn(const Terrain& terrain, const Round& round, const SearchOptions& options,
                      const Progress& progress) {
    const Instance instance(terrain, round, progress.part(0, 0.1));
    requireServable(instance);
    progress.report(0.1, "Looking for better tours");
    const bool mindsQueues = round.objective == Objective::Period && round.robots.size() > 1 && instance.hasZones() &&
                             options.method != AllocationMethod::Iterative;
    SearchOptions first = options;
    if (mindsQueues) {
        first.timeLimit *= 1 - queueSearchShare;
    }
    Solution solution = solve(instance.problem(), first, progress.part(0.1, 1), previewer(instance, options));
    progress.throwIfCancelled();
    if (solution.keepsLimits()) {
        if (mindsQueues) {
            solution.routes = withShorterQueues(instance, instance.problem(), solution.routes, options);
            solution.merit = instance.problem().meritOf(solution.routes);
        }
        return instance.allocationOf(solution);
    }
    return explainLimits(terrain, instance, solution, options, progress);
}

/// The route with a task put in at the position where it adds least, or unchanged if the vehicle can drive none.
Route withCheapestInsertion(const Vehicle& vehicle, const Route& route, int task, int firstPosition, int lastPosition) {
    Route best = route;
    double leastCost = infinity;
    for (int position = firstPosition; position <= lastPosition; ++position) {
        Route candidate = route;
        candidate.insert(candidate.begin() + position, task);
        const double cost = vehicle.load(candidate).cost;
        if (cost < leastCost) {
            leastCost = cost;
            best = candidate;
        }
    }
    return best;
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

double Allocation::queueing() const {
    double seconds = 0;
    for (const Tour& tour : tours) {
        for (const Halt& halt : tour.halts) {
            if (halt.kind == HaltKind::Queue) {
                seconds += halt.until - halt.from;
            }
        }
    }
    return seconds;
}

double Allocation::value() const {
    switch (objective) {
    case Objective::Longest:
        return longest();
    case Objective::Total:
        return total();
    case Objective::Period:
        break;
    }
    return period();
}

Allocation allocate(const Network& network, const Round& round, const SearchOptions& options,
                    const Progress& progress) {
    if (allocation::hasSeveralPriorities(round)) {
        return allocation::allocateByPriority(network, round, options, progress);
    }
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
    Route& route = moved.routes[robot];
    int first = 0;
    int last = static_cast<int>(route.size());
    if (position) {
        first = std::clamp(*position, 0, last);
        last = first;
    }
    route = withCheapestInsertion(vehicle, route, stop, first, last);
    moved.merit = instance.problem().meritOf(moved.routes);
    return instance.allocationOf(moved);
}

Warnings brokenLimits(const Round& round, const Allocation& allocation) {
    constexpr double rounding = 1e-6; // Metres.
    const TourLimits limits = round.limitsInForce();
    Warnings broken;
    for (std::size_t robot = 0; robot < std::min(allocation.tours.size(), round.robots.size()); ++robot) {
        const Tour& tour = allocation.tours[robot];
        const double driven = tour.length + round.robots[robot].at.value_or(Whereabouts{}).driven;
        const std::string name = round.robotName(robot);
        if (driven > limits.maxDistance.value_or(infinity) + rounding) {
            broken.push_back(
                fmt::format("{} drives {:.1f} m, but its maximum is {:g} m.", name, driven, *limits.maxDistance));
        }
        if (driven < limits.minDistance - rounding) {
            broken.push_back(
                fmt::format("{} drives {:.1f} m, but its minimum is {:g} m.", name, driven, limits.minDistance));
        }
        if (std::ssize(tour.tasks) < limits.minTasks) {
            broken.push_back(fmt::format("{} has {}, but its minimum is {}.", name, counted(tour.tasks.size(), "task"),
                                         limits.minTasks));
        }
    }
    return broken;
}

} // namespace thermarover
