#include "bounds.hpp"
#include "diagnosis.hpp"
#include "queue_search.hpp"
#include "search.hpp"

#include "thermarover/allocation/studies.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace allocation {
namespace {

/// In the search for the smallest fleet, a trial gets a third of the time that is left, but at least a fiftieth and at
/// most a sixth of the whole.
double trialSeconds(double left, double whole) {
    return std::clamp(left / 3, whole / 50, whole / 6);
}

/// The next fleet size to try, if any. `enough` is zero until some size has met the period. Until then the size grows,
/// and from then on it is bisected. If robots may not stay idle, a fleet can be too large as well as too small, so that
/// each size has to be tried.
std::optional<int> nextFleetSize(int tooFew, int enough, int most, bool mayIdle) {
    if (enough > 0) {
        if (tooFew + 1 >= enough) {
            return std::nullopt;
        }
        return (tooFew + enough) / 2;
    }
    if (tooFew >= most) {
        return std::nullopt;
    }
    if (!mayIdle) {
        return tooFew + 1;
    }
    return std::min(most, tooFew + 1 + tooFew / 2);
}

Round timedRound(Round round, int robots) {
    restartRound(round);
    round.objective = Objective::Period;
    setFleetSize(round, robots);
    return round;
}

/// Searches with fleets of many sizes, measuring the distances once.
class FleetTrials {
public:
    FleetTrials(const Network& network, const Round& round, const Progress& progress)
        : terrain_(terrainOf(network)),
          instance_(*terrain_, withoutMinimum(timedRound(round, std::max<int>(1, std::ssize(round.robots)))), progress),
          limits_(round.limits) {
        requireServable(instance_);
    }

    const Instance& instance() const { return instance_; }

    /// The value of its merit is the period with the queues.
    Solution tryFleet(int robots, const SearchOptions& options, const Progress& progress) const {
        progress.report(0, fmt::format("Trying {}", counted(robots, "robot")));
        Problem problem = instance_.problem();
        problem.limits = limits_;
        problem.vehicles.resize(robots, Vehicle(problem.vehicles.back()));
        Solution solution{.bound = infinity};
        if (robots * limits_.minTasks <= problem.tasks && servesAllTasks(problem)) {
            solution = solve(problem, options, progress, {});
        }
        if (solution.keepsLimits() && instance_.hasZones()) {
            solution.routes = withShorterQueues(instance_, problem, solution.routes, options);
            solution.merit.value = instance_.periodOf(solution.routes);
        }
        progress.throwIfCancelled();
        return solution;
    }

private:
    static bool servesAllTasks(const Problem& problem) {
        for (int task = 0; task < problem.tasks; ++task) {
            if (std::none_of(problem.vehicles.begin(), problem.vehicles.end(),
                             [&](const Vehicle& vehicle) { return vehicle.serves[task] != 0; })) {
                return false;
            }
        }
        return true;
    }

    /// A minimum that the present fleet cannot meet says nothing of a smaller one.
    static Round withoutMinimum(Round round) {
        round.limits = {.maxDistance = round.limits.maxDistance};
        return round;
    }

    std::unique_ptr<Terrain> terrain_;
    Instance instance_;
    TourLimits limits_;
};

} // namespace
} // namespace allocation

std::vector<FleetSizeResult> periodsByFleetSize(const Network& network, const Round& round, int mostRobotsTried,
                                                const SearchOptions& options, const Progress& progress) {
    const allocation::FleetTrials trials(network, round, progress.part(0, 0.1));
    SearchOptions each = options;
    each.timeLimit /= mostRobotsTried;
    const bool mayIdle = round.limits.minDistance == 0 && round.limits.minTasks == 0;
    std::vector<FleetSizeResult> results;
    for (int robots = 1; robots <= mostRobotsTried; ++robots) {
        const allocation::Solution solution =
            trials.tryFleet(robots, each, progress.part(0.1, 1).step(robots - 1, mostRobotsTried));
        double period = infinity;
        if (solution.keepsLimits()) {
            period = solution.merit.value;
        }
        if (mayIdle && !results.empty()) {
            period = std::min(period, results.back().period.value_or(infinity));
        }
        if (period < infinity) {
            results.push_back({robots, period, std::min(period, solution.bound)});
        } else {
            results.push_back({robots});
        }
    }
    return results;
}

SmallestFleet fewestRobots(const Network& network, const Round& round, double period, const SearchOptions& options,
                           const Progress& progress) {
    using namespace allocation;
    const FleetTrials trials(network, round, progress.part(0, 0.1));
    const Problem& problem = trials.instance().problem();
    if (const Trip trip = farthestTrip(problem); trip.cost > period + toleranceAt(period)) {
        throw NoSolution(fmt::format("the trip to {} alone takes {}", trials.instance().nameOf(trip.task),
                                     formatDuration(std::ceil(trip.cost))),
                         "No fleet has a shorter period than that from this dock.",
                         {trials.instance().idOf(trip.task)});
    }
    SearchOptions trial = options;
    trial.goal = period + toleranceAt(period);
    const bool mayIdle = round.limits.minDistance == 0 && round.limits.minTasks == 0;
    const int most = std::clamp(problem.tasks + static_cast<int>(round.robots.size()) - 1, 1, mostRobots);
    int tooFew = 0;
    bool proven = true;
    Solution enough;
    const double end = steadySeconds() + options.timeLimit;
    int tried = 0;
    while (const auto robots = nextFleetSize(tooFew, static_cast<int>(enough.routes.size()), most, mayIdle)) {
        trial.timeLimit = trialSeconds(end - steadySeconds(), options.timeLimit);
        Solution solution = trials.tryFleet(*robots, trial, progress.part(0.1, 0.8).step(std::min(tried++, 9), 10));
        if (solution.keepsLimits() && solution.merit.value <= *trial.goal) {
            enough = std::move(solution);
        } else {
            tooFew = *robots;
            proven = (mayIdle || proven) && solution.bound > *trial.goal;
        }
    }
    if (enough.routes.empty()) {
        throw NoSolution("no fleet was found that keeps the limits and a period of " + formatDuration(period),
                         "Allow a longer period, or lift a limit.");
    }
    const Round chosen = timedRound(round, static_cast<int>(enough.routes.size()));
    const auto terrain = terrainOf(network);
    const Instance instance(*terrain, chosen, progress.part(0.8, 0.85));
    trial.goal.reset();
    trial.timeLimit = std::clamp(end - steadySeconds(), 0.0, options.timeLimit / 2);
    Solution best = trials.tryFleet(static_cast<int>(chosen.robots.size()), trial, progress.part(0.85, 1));
    if (enough.merit.isBetterThan(best.merit)) {
        best.routes = enough.routes;
        best.merit = enough.merit;
    }
    return {{chosen, instance.allocationOf(best)}, proven};
}

} // namespace thermarover
