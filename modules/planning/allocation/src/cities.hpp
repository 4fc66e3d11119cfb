#pragma once

#include "problem.hpp"

namespace thermarover::allocation {

/// Every city once, in order round a closed tour.
using Cycle = std::vector<int>;

/// With fewer cities than this there is only one cycle.
inline constexpr int fewestCitiesWithChoice = 4;

/// One vehicle's tasks as a symmetric travelling salesman problem. Where the way back costs otherwise than the way
/// there, each stop becomes two cities, an entrance and an exit, tied by an edge that every cycle must use
/// (Jonker and Volgenant, 1983).
class Cities {
public:
    Cities(const Vehicle& vehicle, const Route& tasks);
    /// The table has the dock first, and then the tasks.
    Cities(DistanceTable table, Route tasks);

    int size() const { return table_.size() * citiesPerStop(); }

    double operator()(int a, int b) const {
        if (!split_) {
            return table_(a, b);
        }
        // Entrances are even and exits odd, and an edge joins one of each.
        if (((a ^ b) & 1) == 0) {
            return infinity;
        }
        const bool fromExit = (a & 1) != 0;
        if (fromExit) {
            return table_(a / 2, b / 2);
        }
        return table_(b / 2, a / 2);
    }

    bool areTied(int a, int b) const { return split_ && (a ^ b) == 1; }
    /// The city that `city` is tied to, or else itself.
    int partnerOf(int city) const { return split_ ? city ^ 1 : city; }
    /// The nearest first, without the partner.
    const std::vector<int>& near(int city) const { return near_[city]; }
    /// The least difference in length between two cycles that counts: nearly 1 if all costs are whole numbers.
    double leastImprovement(double length) const {
        if (integral_) {
            return 1 - integralTolerance;
        }
        return toleranceAt(length);
    }
    /// A lower bound, raised to the next whole number if all costs are whole numbers.
    double roundedUp(double bound) const {
        if (integral_) {
            return std::ceil(bound - integralTolerance);
        }
        return bound;
    }

    double lengthOf(const Cycle& cycle) const;
    Route routeOf(Cycle cycle) const;
    /// The tasks in the order in which they were given.
    Cycle givenCycle() const { return firstNumbers(size()); }

private:
    /// A bound may exceed a whole number by this much through rounding.
    static constexpr double integralTolerance = 1e-3;

    int citiesPerStop() const { return split_ ? 2 : 1; }

    Route tasks_;
    DistanceTable table_; ///< Place 0 is the start to leave from and the dock to return to.
    bool split_;
    bool integral_;
    std::vector<std::vector<int>> near_;
};

} // namespace thermarover::allocation
