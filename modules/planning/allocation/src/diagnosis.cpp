#include "diagnosis.hpp"

#include "battery.hpp"
#include "bounds.hpp"
#include "search.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover::allocation {
namespace {

/// Rounds up, so that a limit that is suggested to the user is enough when typed in.
double upToDecimetre(double metres) {
    return std::ceil(metres * 10 - 1e-7) / 10;
}

std::string barrierOnTrip(const Instance& instance, int robot, int task) {
    const int depot = instance.problem().vehicles[robot].depot;
    std::string barrier = instance.barrierBetween(robot, depot, task);
    if (barrier.empty()) {
        barrier = instance.barrierBetween(robot, task, depot);
    }
    return barrier;
}

std::string becauseClause(const std::string& barrier) {
    if (barrier.empty()) {
        return {};
    }
    return ", because " + barrier;
}

void requireWayHome(const Instance& instance, int robot) {
    const Vehicle& vehicle = instance.problem().vehicles[robot];
    const std::string who = instance.round().robotName(robot);
    const std::string where = instance.nameOf(vehicle.start);
    if ((*vehicle.length)(vehicle.start, vehicle.depot) == infinity) {
        const std::string barrier = instance.barrierBetween(robot, vehicle.start, vehicle.depot);
        throw NoSolution(fmt::format("{} cannot get from {} back to its dock{}", who, where, becauseClause(barrier)),
                         "Open a way, or give it a dock that it can reach.", {instance.idOf(vehicle.start)});
    }
    if (vehicle.battery && !vehicle.battery->reachesChargerFromStart()) {
        throw NoSolution(fmt::format("the battery of {} will not last from {} to a charger", who, where),
                         "Fetch it, and plan without it.", {instance.idOf(vehicle.start)});
    }
}

/// The best tours with the shortest longest one, under other limits.
std::optional<Allocation> balancedWithin(const Terrain& terrain, Round round, const TourLimits& limits,
                                         const SearchOptions& options, const Progress& progress) {
    round.objective = Objective::Longest;
    round.limits = limits;
    const Instance instance(terrain, round, progress.part(0, 0.2));
    progress.report(0.2, "Looking for limits that would do");
    const Solution solution =
        solve(instance.problem(),
              {.timeLimit = options.timeLimit / 2, .seed = options.seed, .shouldStop = options.shouldStop},
              progress.part(0.2, 1), {});
    progress.throwIfCancelled();
    if (!solution.keepsLimits()) {
        return std::nullopt;
    }
    return instance.allocationOf(solution);
}

[[noreturn]] void failMaxDistance(const Instance& instance, const Allocation& balanced, const std::string& none) {
    const double limit = *instance.problem().limits.maxDistance;
    double needed = 0;
    for (std::size_t robot = 0; robot < balanced.tours.size(); ++robot) {
        needed = std::max(needed, instance.problem().vehicles[robot].driven + balanced.tours[robot].length);
    }
    const std::string enough = fmt::format("A maximum distance of {:.1f} m would do", upToDecimetre(needed));
    if (const Trip trip = farthestTrip(instance.problem(), true); trip.cost > limit) {
        throw NoSolution(fmt::format("the trip to {} alone is {:.1f} m, and a robot may drive {:g} m",
                                     instance.nameOf(trip.task), upToDecimetre(trip.cost), limit),
                         enough + ".", {instance.idOf(trip.task)});
    }
    throw NoSolution(
        fmt::format("{} with {} that each drive at most {:g} m", none, counted(balanced.tours.size(), "robot"), limit),
        enough + ". More robots may also help.");
}

} // namespace

void failUnserved(const Instance& instance, const std::vector<int>& robots, const std::vector<int>& tasks) {
    const Problem& problem = instance.problem();
    const auto reachedBy = [&](int task) {
        return std::find_if(robots.begin(), robots.end(), [&](int robot) { return instance.reaches(robot, task); });
    };
    // One cause at a time, and lanes before batteries.
    const bool cutOff =
        std::any_of(tasks.begin(), tasks.end(), [&](int task) { return reachedBy(task) == robots.end(); });
    std::vector<std::string> ids;
    std::vector<std::string> names;
    std::string barrier;
    double range = 0;
    for (const int task : tasks) {
        if (cutOff && reachedBy(task) != robots.end()) {
            continue;
        }
        if (!cutOff) {
            range = std::max(range, rangeNeededFor(task, problem.vehicles[*reachedBy(task)], instance.chargers()));
        } else if (ids.empty()) {
            barrier = barrierOnTrip(instance, robots.front(), task);
        }
        ids.push_back(instance.idOf(task));
        names.push_back(instance.nameOf(task));
    }
    // The robot is named if the message is about one of several.
    const bool isOneOfFleet = robots.size() == 1 && problem.vehicles.size() > 1;
    const std::string robotName = instance.round().robotName(robots.front());
    if (!cutOff) {
        std::string subject = "no battery lasts";
        if (isOneOfFleet) {
            subject = "the battery of " + robotName + " does not last";
        }
        throw NoSolution(fmt::format("{} from a charger to {} and on to a charger", subject, listed(names)),
                         fmt::format("A range of {:.1f} m would do, or a nearer charger.", upToDecimetre(range)), ids);
    }
    std::string subject = "no lane leads";
    if (isOneOfFleet) {
        subject = robotName + " has no way";
    }
    std::string remedy = "Allow that lane, or leave out what lies beyond it.";
    if (barrier.empty()) {
        remedy = "Leave out what cannot be reached, or choose another dock.";
    }
    throw NoSolution(fmt::format("{} from the dock {} to {} and back{}", subject,
                                 instance.nameOf(problem.vehicles[robots.front()].depot), listed(names),
                                 becauseClause(barrier)),
                     remedy, ids);
}

void requireServable(const Instance& instance) {
    const Problem& problem = instance.problem();
    const std::vector<int> robots = firstNumbers(static_cast<int>(problem.vehicles.size()));
    std::vector<int> unserved = firstNumbers(problem.tasks);
    for (const int robot : robots) {
        requireWayHome(instance, robot);
        std::erase_if(unserved, [&](int task) { return problem.vehicles[robot].serves[task] != 0; });
    }
    if (!unserved.empty()) {
        failUnserved(instance, robots, unserved);
    }
    const int each = problem.fewestTasksEach();
    if (each * std::ssize(robots) > problem.tasks) {
        const auto most = problem.tasks / std::ssize(robots);
        std::string remedy = "Send fewer robots, or set no minimum.";
        if (most > 0) {
            remedy = fmt::format("A minimum of {} would do, or fewer robots.", counted(most, "task"));
        }
        throw NoSolution(fmt::format("{} cannot each do {} of {}", counted(robots.size(), "robot"), each,
                                     counted(problem.tasks, "task")),
                         remedy);
    }
}

Allocation explainLimits(const Terrain& terrain, const Instance& instance, const Solution& failed,
                         const SearchOptions& options, const Progress& progress) {
    const Round& round = instance.round();
    const TourLimits& limits = instance.problem().limits;
    const std::string none = failed.bound == infinity ? "there are no tours" : "no tours were found";
    const auto keepingLimits = [&](Allocation allocation) {
        if (options.method == AllocationMethod::Iterative) {
            throw NoSolution("the iterative method found no division of the single tour that keeps the limits",
                             "Use the method \"best\", which finds tours that do.");
        }
        allocation.objective = round.objective;
        allocation.optimal = false;
        allocation.lowerBound = std::min(farthestTrip(instance.problem()).cost, allocation.value());
        return allocation;
    };
    if (limits.maxDistance) {
        if (const auto balanced =
                balancedWithin(terrain, round, {limits.minDistance, {}, limits.minTasks}, options, progress)) {
            if (brokenLimits(round, *balanced).empty()) {
                return keepingLimits(*balanced);
            }
            failMaxDistance(instance, *balanced, none);
        }
    }
    if (limits.minDistance > 0) {
        if (const auto balanced = balancedWithin(terrain, round, {0, limits.maxDistance, std::max(1, limits.minTasks)},
                                                 options, progress)) {
            if (brokenLimits(round, *balanced).empty()) {
                return keepingLimits(*balanced);
            }
            const auto shortest = std::min_element(balanced->tours.begin(), balanced->tours.end(),
                                                   [](const Tour& a, const Tour& b) { return a.length < b.length; });
            throw NoSolution(fmt::format("{} in which every robot drives at least {:g} m", none, limits.minDistance),
                             fmt::format("A minimum distance of {:.1f} m would do. Fewer robots may also help.",
                                         std::floor(shortest->length * 10) / 10));
        }
    }
    throw NoSolution(none + " that give every robot its minimum, with the tasks that each can reach",
                     "Set no minimum, or send only robots that have enough to do.");
}

} // namespace thermarover::allocation
