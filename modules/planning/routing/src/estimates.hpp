#pragma once

#include "ways.hpp"

/// The heuristic of the A* search: what is still to come after each way. It is the exact answer to a relaxed problem,
/// solved backwards from the goal. So it is admissible and mostly tight, and A* expands little besides its answer.
namespace thermarover::routing {

/// The stops and then the destination, each as the nodes that would do.
using Targets = std::vector<std::vector<int>>;

class Estimates {
public:
    /// Estimates the number of turns if `ofTurns` is set, and otherwise the cost.
    Estimates(const Ways& ways, const std::vector<double>& costs, int start, const Targets& targets, bool ofTurns);

    /// After `way`, for someone on the way to target number `stage`. Infinite if it cannot be reached.
    double after(int way, std::size_t stage) const {
        const Leg& leg = legs_[stage];
        if (ofTurns_) {
            return std::min<double>(leg.byWay[way], leg.reach);
        }
        return std::min(leg.byNode[ways_.to[way]], leg.reach);
    }

private:
    /// The backward search ends once it meets the start of its leg. What it has not settled is at least `reach`.
    struct Leg {
        std::vector<double> byNode; ///< For whatever heading one has there.
        std::vector<float> byWay;   ///< Only of turns.
        double reach = infinity;
    };

    Leg costsTo(std::size_t stage, const std::vector<int>& ends, const std::vector<char>& isStart) const;
    Leg turnsTo(std::size_t stage, const std::vector<int>& ends, const std::vector<char>& isStart) const;

    const Ways& ways_;
    const std::vector<double>& costs_;
    bool ofTurns_;
    std::vector<Leg> legs_;
};

} // namespace thermarover::routing
