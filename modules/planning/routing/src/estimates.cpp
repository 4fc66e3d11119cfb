#include "estimates.hpp"

#include "thermarover/core/radix_queue.hpp"

namespace thermarover::routing {

Estimates::Estimates(const Ways& ways, const std::vector<double>& costs, int start, const Targets& targets,
                     bool ofTurns)
    : ways_(ways), costs_(costs), ofTurns_(ofTurns), legs_(targets.size()) {
    for (std::size_t stage = targets.size(); stage-- > 0;) {
        std::vector<char> isStart(ways.space.size());
        if (stage == 0) {
            isStart[start] = 1;
        } else {
            for (const int node : targets[stage - 1]) {
                isStart[node] = 1;
            }
        }
        if (ofTurns) {
            legs_[stage] = turnsTo(stage, targets[stage], isStart);
        } else {
            legs_[stage] = costsTo(stage, targets[stage], isStart);
        }
    }
}

/// Dijkstra's search over the nodes, for someone who can turn anywhere.
Estimates::Leg Estimates::costsTo(std::size_t stage, const std::vector<int>& ends,
                                  const std::vector<char>& isStart) const {
    Leg leg{std::vector(isStart.size(), infinity)};
    RadixQueue queue;
    for (const int node : ends) {
        double rest = 0;
        if (stage + 1 < legs_.size()) {
            rest = std::min(legs_[stage + 1].byNode[node], legs_[stage + 1].reach);
        }
        leg.byNode[node] = rest;
        queue.push(rest, node);
    }
    while (!queue.empty()) {
        const auto [value, node] = queue.pop();
        if (isStart[node] != 0) {
            leg.reach = value;
            break;
        }
        if (value > leg.byNode[node]) {
            continue;
        }
        for (const int way : ways_.into(node)) {
            if (double& known = leg.byNode[ways_.from[way]]; value + costs_[way] < known) {
                known = value + costs_[way];
                queue.push(known, ways_.from[way]);
            }
        }
    }
    return leg;
}

/// Dial's algorithm over the ways: Dijkstra's search with a bucket for each number of turns in place of a heap.
Estimates::Leg Estimates::turnsTo(std::size_t stage, const std::vector<int>& ends,
                                  const std::vector<char>& isStart) const {
    Leg leg{std::vector(isStart.size(), infinity), std::vector(costs_.size(), std::numeric_limits<float>::infinity())};
    std::vector<std::vector<int>> waiting;
    const auto offer = [&](int way, int turns) {
        if (static_cast<float>(turns) < leg.byWay[way]) {
            leg.byWay[way] = static_cast<float>(turns);
            waiting.resize(std::max<std::size_t>(waiting.size(), turns + 1));
            waiting[turns].push_back(way);
        }
    };
    for (const int node : ends) {
        for (const int way : ways_.into(node)) {
            double turns = 0;
            if (stage + 1 < legs_.size()) {
                turns = after(way, stage + 1);
            }
            if (turns < infinity) {
                offer(way, static_cast<int>(turns));
            }
        }
    }
    for (int turns = 0; turns < std::ssize(waiting) && turns < leg.reach; ++turns) {
        // The list grows while it is read.
        for (std::size_t at = 0; at < waiting[turns].size(); ++at) {
            const int way = waiting[turns][at];
            if (leg.byWay[way] < static_cast<float>(turns) || costs_[way] == infinity) {
                continue;
            }
            const int before = turns + ways_.bends[way];
            const int node = ways_.from[way];
            for (const int earlier : ways_.straightInto(way)) {
                offer(earlier, before);
            }
            if (before + 1 < leg.byNode[node]) {
                leg.byNode[node] = before + 1;
                if (isStart[node] != 0) {
                    leg.reach = std::min(leg.reach, leg.byNode[node]);
                }
                for (const int earlier : ways_.into(node)) {
                    offer(earlier, before + 1);
                }
            }
        }
    }
    return leg;
}

} // namespace thermarover::routing
