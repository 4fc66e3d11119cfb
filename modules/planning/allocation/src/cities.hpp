#pragma once

#include "problem.hpp"

namespace thermarover::allocation {

/// Every city once, in order round a closed tour.
using Cycle = std::vector<int>;

/// One vehicle's tasks as a symmetric travelling salesman problem. Where the way back costs otherwise than the way
/// there, each stop becomes two cities, an entrance and an exit, tied by an edge that every cycle must use
/// (Jonker and Volgenant, 1983).
class Cities {
public:
    Cities(const Vehicle& vehicle, const Route& tasks);
    /// The table has the depot first, and then the tasks.
    Cities(DistanceTable table, Route tasks);

    int size() const { return table_.size() << (split_ ? 1 : 0); }

    double operator()(int a, int b) const {
        if (!split_) {
            return table_(a, b);
        }
        return ((a ^ b) & 1) == 0 ? infinity : (a & 1) != 0 ? table_(a / 2, b / 2) : table_(b / 2, a / 2);
    }

    bool areTied(int a, int b) const { return split_ && (a ^ b) == 1; }
    /// The city that `city` is tied to, or else itself.
    int partnerOf(int city) const { return split_ ? city ^ 1 : city; }
    /// The nearest first, without the partner.
    const std::vector<int>& near(int city) const { return near_[city]; }
    /// What two cycles that differ in length differ by at least, or else the tolerance.
    double grain(double length) const { return integral_ ? 1 - 1e-3 : toleranceAt(length); }
    bool isIntegral() const { return integral_; }

    double lengthOf(const Cycle& cycle) const;
    Route routeOf(Cycle cycle) const;
    /// The tasks in the order in which they were given.
    Cycle givenCycle() const { return firstNumbers(size()); }

private:
    Route tasks_;
    DistanceTable table_; ///< Place 0 is the start to leave from and the depot to return to.
    bool split_;
    bool integral_;
    std::vector<std::vector<int>> near_;
};

} // namespace thermarover::allocation
