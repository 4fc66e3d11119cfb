#include "subsets.hpp"

#include "battery.hpp"

#include <tbb/parallel_for.h>

#include <atomic>
#include <bit>

namespace thermarover::allocation {
namespace {

/// One bit for each task.
using Subset = unsigned;

Subset bitOf(int task) {
    return Subset{1} << task;
}

bool isIn(int task, Subset subset) {
    return (subset & bitOf(task)) != 0;
}

/// Up to this many tasks it is over at once, and done whatever time is left.
constexpr int mostTasksWithoutBudget = 11;
constexpr Subset subsetsBetweenClockChecks = 256;
/// A division must be better by this much to replace another, so that rounding does not break ties.
constexpr double divisionTolerance = 1e-9;

/// One vehicle's best route for each subset.
class SubsetRoutes {
public:
    SubsetRoutes(const Problem& problem, const Vehicle& vehicle)
        : problem_(problem), vehicle_(vehicle), costs_(Subset{1} << problem.tasks, infinity) {
        const bool cheapestOrderIsBest = !vehicle.battery && problem.limits.minDistance == 0 &&
                                         (vehicle.cost == vehicle.length || !problem.limits.maxDistance);
        const bool canTryAll =
            problem.tasks <= mostTasksInEveryOrder && (!vehicle.battery || vehicle.battery->isExhaustive());
        if (!cheapestOrderIsBest && canTryAll) {
            routes_.resize(costs_.size());
            Route route;
            tryEveryOrder(route, 0);
        } else {
            heldKarp();
        }
    }

    /// Infinite where no route keeps the limits.
    const std::vector<double>& costs() const { return costs_; }

    Route routeOf(Subset subset) const {
        if (!routes_.empty()) {
            return routes_[subset];
        }
        Route route;
        int next = vehicle_.depot;
        while (subset != 0) {
            next = bestLast(subset, next).second;
            route.insert(route.begin(), next);
            subset ^= bitOf(next);
        }
        return route;
    }

private:
    void tryEveryOrder(Route& route, Subset subset) {
        const Load load = vehicle_.load(route);
        if (load.cost < costs_[subset] && problem_.excess(vehicle_, load) == 0) {
            costs_[subset] = load.cost;
            routes_[subset] = route;
        }
        for (int task = 0; task < problem_.tasks; ++task) {
            if (!isIn(task, subset) && vehicle_.serves[task] != 0) {
                route.push_back(task);
                tryEveryOrder(route, subset | bitOf(task));
                route.pop_back();
            }
        }
    }

    /// The cost from the start through all of `subset` to `next`, and the last task before that.
    std::pair<double, int> bestLast(Subset subset, int next) const {
        const double* into = vehicle_.costBack->row(next);
        if (subset == 0) {
            return {into[vehicle_.start], -1};
        }
        std::pair best{infinity, -1};
        for (Subset rest = subset; rest != 0; rest &= rest - 1) {
            const int last = std::countr_zero(rest);
            if (const double cost = paths_[subset * problem_.tasks + last] + into[last]; cost < best.first) {
                best = {cost, last};
            }
        }
        return best;
    }

    /// The Held-Karp dynamic programme, which finds the cheapest order of every subset.
    void heldKarp() {
        paths_.assign(costs_.size() * problem_.tasks, infinity);
        double longest = infinity;
        if (vehicle_.cost == vehicle_.length) {
            longest = problem_.limits.maxDistance.value_or(infinity) - vehicle_.driven + limitTolerance;
        }
        const int fewest = problem_.fewestTasksEach();
        for (Subset subset = 0; subset < costs_.size(); ++subset) {
            for (int task = 0; task < problem_.tasks; ++task) {
                if (isIn(task, subset) && vehicle_.serves[task] != 0) {
                    paths_[subset * problem_.tasks + task] = bestLast(subset ^ bitOf(task), task).first;
                }
            }
            const double cost = bestLast(subset, vehicle_.depot).first;
            if (cost <= longest && std::popcount(subset) >= fewest) {
                costs_[subset] = cost;
            }
        }
    }

    const Problem& problem_;
    const Vehicle& vehicle_;
    std::vector<double> costs_;
    std::vector<double> paths_; ///< For each subset and each task of it, the cheapest way through it to that task.
    Routes routes_;
};

/// Finds the division of the tasks with the least sum of costs or the least greatest cost.
class Division {
public:
    Division(const std::vector<const SubsetRoutes*>& vehicles, bool minMax, double mostForOne)
        : vehicles_(vehicles), minMax_(minMax), mostForOne_(mostForOne) {}

    /// False if `isLate` said so.
    bool run(const std::function<bool()>& isLate) {
        const auto count = static_cast<Subset>(vehicles_.front()->costs().size());
        values_ = {vehicles_.front()->costs()};
        std::replace_if(
            values_[0].begin(), values_[0].end(), [&](double cost) { return cost > mostForOne_; }, infinity);
        std::atomic late = false;
        for (std::size_t vehicle = 1; vehicle < vehicles_.size() && !late; ++vehicle) {
            std::vector<double> values(count, infinity);
            Subset first = 0;
            if (vehicle + 1 == vehicles_.size()) {
                first = count - 1; // With the last vehicle only the full set matters.
            }
            tbb::parallel_for(first, count, [&](Subset subset) {
                if (subset % subsetsBetweenClockChecks == 0 && isLate()) {
                    late = true;
                }
                if (!late) {
                    values[subset] = bestShare(vehicle, subset).first;
                }
            });
            values_.push_back(std::move(values));
        }
        return !late;
    }

    double value() const { return values_.back().back(); }

    Routes routes() const {
        Routes result(vehicles_.size());
        auto left = static_cast<Subset>(values_.back().size() - 1);
        for (std::size_t vehicle = vehicles_.size() - 1; vehicle > 0; --vehicle) {
            const Subset share = bestShare(vehicle, left).second;
            result[vehicle] = vehicles_[vehicle]->routeOf(share);
            left ^= share;
        }
        result[0] = vehicles_[0]->routeOf(left);
        return result;
    }

private:
    /// What of `subset` a vehicle should do, with the rest left to those before it. Ties leave it idle.
    std::pair<double, Subset> bestShare(std::size_t vehicle, Subset subset) const {
        const double* own = vehicles_[vehicle]->costs().data();
        const double* others = values_[vehicle - 1].data();
        std::pair<double, Subset> best{infinity, 0};
        Subset share = 0;
        do {
            const double rest = others[subset ^ share];
            const double value = minMax_ ? std::max(own[share], rest) : own[share] + rest;
            if (value < best.first - divisionTolerance && own[share] <= mostForOne_) {
                best = {value, share};
            }
            share = (share - subset) & subset; // The next subset of `subset`, or 0 after the last.
        } while (share != 0);
        return best;
    }

    const std::vector<const SubsetRoutes*>& vehicles_;
    bool minMax_;
    double mostForOne_;
    std::vector<std::vector<double>> values_; ///< For the vehicles up to each, the best value for each subset.
};

} // namespace

std::optional<Solution> solveBySubsets(const Problem& problem, const Budget& budget) {
    const auto isLate = [&] { return problem.tasks > mostTasksWithoutBudget && budget.isSpent(); };
    std::map<int, SubsetRoutes> kinds;
    std::vector<const SubsetRoutes*> vehicles;
    for (const Vehicle& vehicle : problem.vehicles) {
        if (isLate()) {
            return {};
        }
        vehicles.push_back(&kinds.try_emplace(vehicle.kind, problem, vehicle).first->second);
    }
    Division best(vehicles, problem.minMax, infinity);
    if (!best.run(isLate)) {
        return {};
    }
    Solution solution{.bound = best.value()};
    if (best.value() < infinity) {
        solution.offer(problem, best.routes());
        // Of the divisions with that longest route, the one that drives least.
        Division leastTotal(vehicles, false, best.value() + limitTolerance);
        if (problem.minMax && leastTotal.run(isLate)) {
            solution.offer(problem, leastTotal.routes());
        }
    }
    return solution;
}

} // namespace thermarover::allocation
