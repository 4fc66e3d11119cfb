#pragma once

#include "ways.hpp"

/// What is still to come after each way, by an easier problem that is solved backwards from the goal. These are lower
/// bounds, and mostly exact, so the search that heeds every rule looks at little but its answer.
namespace thermarover::routing {

/// The stops and then the destination, each as the nodes that would do.
using Targets = std::vector<std::vector<int>>;

class Estimates {
public:
    /// Of the turns if `ofTurns` is set, and else of the cost.
    Estimates(const Ways& ways, const std::vector<double>& costs, int start, const Targets& targets, bool ofTurns);

    /// After `way`, for someone on the way to target number `stage`. Infinite if it cannot be reached.
    double after(int way, std::size_t stage) const {
        const Leg& leg = legs_[stage];
        return std::min(ofTurns_ ? leg.byWay[way] : leg.byNode[ways_.to[way]], leg.reach);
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
