#include "hairpins.hpp"

#include "turning.hpp"

#include <numeric>

namespace thermarover::routing {

std::set<int> hairpinsOn(const Ways& ways, const PathTree& tree, int node) {
    const auto leaving = [&](const Arc& arc, int end) {
        const Edge& lane = ways.network.edges[arc.edge];
        const auto directions = directionsOf(lane, ways.changesFloor(lane));
        if (directions.empty()) {
            return Point2{};
        }
        if (lane.from == ways.network.nodes[end].id) {
            return directions.front().second;
        }
        return -directions.back().second;
    };
    std::set<int> hairpins;
    const std::vector<Arc> arcs = tree.arcsTo(node);
    for (std::size_t at = 1; at < arcs.size(); ++at) {
        const int corner = arcs[at].from;
        if (ways.space[corner] == Space::TooLittle &&
            isAboutTurn(-leaving(arcs[at - 1], corner), leaving(arcs[at], corner))) {
            hairpins.insert(corner);
        }
    }
    return hairpins;
}

std::optional<double> lengthHeedingSpace(const Ways& ways, const PathTree& tree, const std::vector<int>& roots,
                                         int node, bool fromRoots) {
    double shortest = tree.cost[node];
    if (!hairpinsOn(ways, tree, node).empty()) {
        shortest = infinity;
        for (const int root : roots) {
            int start = node;
            int end = root;
            if (fromRoots) {
                std::swap(start, end);
            }
            if (const auto found = searchWays(ways, {start, {}, {{end}}, ways.cost})) {
                const auto add = [&](double sum, int way) { return sum + ways.cost[way]; };
                shortest = std::min(shortest, std::accumulate(found->ways.begin(), found->ways.end(), 0.0, add));
            }
        }
    }
    if (shortest < infinity) {
        return shortest;
    }
    return std::nullopt;
}

} // namespace thermarover::routing
