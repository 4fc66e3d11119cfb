#pragma once

#include "problem.hpp"

namespace thermarover::allocation {

/// Puts recharging stops into the routes of one vehicle. Each stop fills the battery.
class Battery {
public:
    struct Rating {
        double range = 0;
        double used = 0;     ///< Metres of the range that are gone at the start.
        double stopCost = 0; ///< What recharging adds to the objective.
    };

    struct Plan {
        Load load;
        std::vector<int> stops; ///< The tasks with the chargers among them.
    };

    /// Uses only those `chargers` that the vehicle can reach from its dock and return from, if need be by way of
    /// others.
    Battery(const Vehicle& vehicle, const Rating& rating, const std::vector<int>& chargers);

    /// Whether `length` can be driven from the start without a stop.
    bool lasts(double length) const { return rating_.used + length <= rating_.range; }
    /// Whether a task lies between two chargers on one charge. Then every route of such tasks has a plan.
    bool covers(int task) const;
    bool reachesChargerFromStart() const;
    /// Whether `plan` tries every charger, rather than the nearest few.
    bool isExhaustive() const;

    /// The cheapest stops for tasks in this order. This is a resource-constrained shortest path, found by keeping at
    /// each task the labels of cost and used range that no other label dominates.
    Plan plan(const Route& route) const;

private:
    struct Label;
    /// The best way from charger to charger, with a stop at every one but the first.
    struct Hop {
        double cost = infinity;
        double length = 0;
        int next = -1;
    };

    void findHops();
    const Hop& hop(int from, int to) const { return hops_[from * chargers_.size() + to]; }
    void addDetours(std::vector<Label>& labels, std::size_t first, std::size_t end, int from, int to) const;
    static void keepParetoFront(std::vector<Label>& labels, std::size_t first);
    std::vector<int> stopsOf(const std::vector<Label>& labels, const Route& route) const;

    SharedTable cost_;
    SharedTable length_;
    int start_;
    int depot_;
    Rating rating_;
    std::vector<int> chargers_; ///< Stops, the dock first. Hops, entries and exits are indices into this.
    std::vector<Hop> hops_;
    std::vector<std::vector<int>> entries_; ///< For each stop the chargers to go to from it, the nearest first.
    std::vector<std::vector<int>> exits_;   ///< And those to come to it from.
};

/// The least range with which the vehicle could do a task that it can reach.
double rangeNeededFor(int task, const Vehicle& vehicle, const std::vector<int>& chargers);

} // namespace thermarover::allocation
