#pragma once

#include "thermarover/allocation/round.hpp"
#include "thermarover/network/distance_table.hpp"

#include <memory>

/// A round as the solvers see it: numbers only. Stops are numbered with the tasks first, then docks and chargers.
namespace thermarover::allocation {

class Battery;

/// Tasks in order of visit.
using Route = std::vector<int>;
/// One for each vehicle.
using Routes = std::vector<Route>;
using SharedTable = std::shared_ptr<const DistanceTable>;

/// Costs and lengths that differ by less than this count as equal.
inline double toleranceAt(double value) {
    return 1e-6 + 1e-10 * std::abs(value);
}

/// A route may pass a limit on its length by this many metres, which is only rounding.
inline constexpr double limitTolerance = 1e-7;

/// What a route takes. It is infinite for one that the vehicle cannot drive.
struct Load {
    double cost = 0;
    double length = 0;
    int tasks = 0;
};

struct Vehicle {
    /// In the objective's unit. Where that is time, each entry holds half of the time at the task at either end.
    SharedTable cost;
    SharedTable costBack; ///< Transposed, so that the ways into a stop lie side by side too.
    SharedTable length;   ///< The same table as `cost` unless that is time.
    int start = 0;
    int depot = 0;
    double driven = 0;                      ///< Metres before `start`, which count towards the limits.
    std::shared_ptr<const Battery> battery; ///< Null for one that never runs flat.
    std::vector<char> serves;               ///< For each task, whether it can get there and home.
    int kind = 0;                           ///< Vehicles of one kind can stand in for each other.

    /// The two ends of leg number `leg` of a route. Leg 0 leaves the start, and the last leg returns to the dock.
    int stopBefore(const Route& route, std::size_t leg) const { return leg == 0 ? start : route[leg - 1]; }
    int stopAfter(const Route& route, std::size_t leg) const { return leg == route.size() ? depot : route[leg]; }

    Load directLoad(const Route& route) const;
    /// With the recharging stops that it needs.
    Load load(const Route& route) const;
};

/// How good routes are. Less is better, and earlier members count first.
struct Merit {
    double excess = infinity; ///< By how much limits are broken.
    double value = infinity;  ///< The objective.
    double total = infinity;

    bool isBetterThan(const Merit& other) const;
};

struct Problem {
    int tasks = 0;
    std::vector<Vehicle> vehicles;
    bool minMax = true; ///< Whether the costliest route counts, or the sum.
    bool metric = true; ///< Whether a way by another stop is never cheaper than the direct one.
    TourLimits limits;

    /// By how much a route breaks the limits, in metres; a missing task counts as `perTask`.
    double excess(const Vehicle& vehicle, const Load& load, double perTask = 1) const {
        const double driven = vehicle.driven + load.length;
        return std::max(0.0, driven - limits.maxDistance.value_or(infinity) - limitTolerance) +
               std::max(0.0, limits.minDistance - driven - limitTolerance) +
               perTask * std::max(0, limits.minTasks - load.tasks);
    }

    Merit meritOf(const std::vector<Load>& loads) const;
    Merit meritOf(const Routes& routes) const;

    bool hasMinimum() const { return limits.minDistance > 0 || limits.minTasks > 0; }
    /// A minimum distance also obliges each vehicle to do a task.
    int fewestTasksEach() const {
        if (limits.minDistance > 0) {
            return std::max(limits.minTasks, 1);
        }
        return limits.minTasks;
    }
    bool hasBattery() const;
    bool isUniform() const;

    /// The least that any vehicle pays between two tasks, in either direction.
    DistanceTable cheapestLegs() const;
};

struct Solution {
    Routes routes;
    Merit merit;
    double bound = 0; ///< No routes within the limits have a smaller value. Infinite if it is proven that none exist.

    bool keepsLimits() const { return merit.excess == 0; }
    bool isOptimal() const { return keepsLimits() && merit.value <= bound + toleranceAt(bound); }

    /// Takes `other` if it is better, and returns whether it was.
    bool offer(const Problem& problem, Routes other);
};

/// For each place the `count` others that are cheapest to go to, the cheapest first. Infinite ways are left out.
std::vector<std::vector<int>> nearestOf(const DistanceTable& table, int count);

/// The numbers from 0 to `count` - 1.
std::vector<int> firstNumbers(int count);

} // namespace thermarover::allocation
