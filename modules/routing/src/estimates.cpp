#include "estimates.hpp"

#include "turning.hpp"

#include "thermarover/core/min_queue.hpp"

namespace thermarover::routing {

Estimates::Estimates(const Ways& ways, const std::vector<double>& costs, int start, const Targets& targets,
                     bool ofTurns)
    : ways_(ways), costs_(costs), ofTurns_(ofTurns), legs_(targets.size()) {
    for (std::size_t stage = targets.size(); stage-- > 0;) {
        std::vector<char> isStart(ways.space.size());
        for (const int node : stage == 0 ? std::vector{start} : targets[stage - 1]) {
            isStart[node] = 1;
        }
        legs_[stage] = ofTurns ? turnsTo(stage, targets[stage], isStart) : costsTo(stage, targets[stage], isStart);
    }
}

/// Dijkstra's search over the nodes, for someone who can turn anywhere.
Estimates::Leg Estimates::costsTo(std::size_t stage, const std::vector<int>& ends,
                                  const std::vector<char>& isStart) const {
    Leg leg{std::vector(isStart.size(), infinity)};
    MinQueue<double> queue;
    for (const int node : ends) {
        const Leg* next = stage + 1 < legs_.size() ? &legs_[stage + 1] : nullptr;
        queue.emplace(leg.values[node] = next != nullptr ? std::min(next->values[node], next->reach) : 0, node);
    }
    while (!queue.empty()) {
        const auto [value, node] = queue.top();
        queue.pop();
        if (isStart[node] != 0) {
            leg.reach = value;
            break;
        }
        if (value > leg.values[node]) {
            continue;
        }
        for (const int way : ways_.into(node)) {
            if (double& known = leg.values[ways_.from[way]]; value + costs_[way] < known) {
                queue.emplace(known = value + costs_[way], ways_.from[way]);
            }
        }
    }
    return leg;
}

/// The same over the ways, with a list for each number of turns in place of a heap.
Estimates::Leg Estimates::turnsTo(std::size_t stage, const std::vector<int>& ends,
                                  const std::vector<char>& isStart) const {
    Leg leg{std::vector(costs_.size(), infinity)};
    std::vector<std::vector<int>> waiting;
    const auto offer = [&](int way, double turns) {
        if (turns < leg.values[way] && costs_[way] < infinity) {
            leg.values[way] = turns;
            const auto list = static_cast<std::size_t>(turns);
            waiting.resize(std::max(waiting.size(), list + 1));
            waiting[list].push_back(way);
        }
    };
    for (const int node : ends) {
        for (const int way : ways_.into(node)) {
            offer(way, stage + 1 < legs_.size() ? after(way, stage + 1) : 0);
        }
    }
    for (std::size_t turns = 0; turns < waiting.size() && static_cast<double>(turns) < leg.reach; ++turns) {
        // The list grows while it is read.
        for (std::size_t at = 0; at < waiting[turns].size(); ++at) {
            const int way = waiting[turns][at];
            if (leg.values[way] < static_cast<double>(turns)) {
                continue;
            }
            const double before = static_cast<double>(turns) + ways_.bends[way];
            leg.reach = isStart[ways_.from[way]] != 0 ? std::min(leg.reach, before + 1) : leg.reach;
            for (const int earlier : ways_.into(ways_.from[way])) {
                if (before < leg.values[earlier]) {
                    offer(earlier, before + (isTurn(ways_.shape[earlier].last, ways_.shape[way].first) ? 1 : 0));
                }
            }
        }
    }
    return leg;
}

} // namespace thermarover::routing
