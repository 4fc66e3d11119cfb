#include "hairpins.hpp"

#include "turning.hpp"

#include <numeric>

namespace thermarover::routing {

std::set<int> hairpinsOn(const Ways& ways, const PathTree& tree, int node) {
    const auto leaving = [&](const Arc& arc, int end) {
        const Edge& lane = ways.network.edges[arc.edge];
        const auto directions = directionsOf(lane, ways.changesFloor(lane));
        return directions.empty()                        ? Point2{}
               : lane.from == ways.network.nodes[end].id ? directions.front().second
                                                         : -directions.back().second;
    };
    std::set<int> hairpins;
    const std::vector<Arc> arcs = tree.arcsTo(node);
    for (std::size_t at = 1; at < arcs.size(); ++at) {
        if (const int corner = arcs[at].from; ways.space[corner] == Space::TooLittle &&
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
            if (const auto found =
                    searchWays(ways, {fromRoots ? root : node, {}, {{fromRoots ? node : root}}, ways.cost})) {
                const auto add = [&](double sum, int way) { return sum + ways.cost[way]; };
                shortest = std::min(shortest, std::accumulate(found->ways.begin(), found->ways.end(), 0.0, add));
            }
        }
    }
    return shortest < infinity ? std::optional(shortest) : std::nullopt;
}

} // namespace thermarover::routing
