#include "thermarover/network/reduction.hpp"

#include <algorithm>
#include <unordered_map>

namespace thermarover {
namespace {

/// Two lanes as one, if they run on through `node` and are alike.
std::optional<Edge> joinedAt(const std::string& node, Edge first, Edge second) {
    if (first.oneWay && first.from == node) {
        std::swap(first, second);
    }
    if (first.from == node && !first.oneWay) {
        reverseLane(first);
    }
    if (second.to == node && !second.oneWay) {
        reverseLane(second);
    }
    const bool alike = std::tie(first.kind, first.oneWay, first.flags, first.attributes) ==
                       std::tie(second.kind, second.oneWay, second.flags, second.attributes);
    const double turn =
        angleBetween(first.path.back() - first.path[first.path.size() - 2], second.path[1] - second.path[0]);
    if (!alike || first.to != node || second.from != node || first.from == second.to || turn > leastTurn) {
        return std::nullopt;
    }
    first.to = second.to;
    first.path.insert(first.path.end(), second.path.begin() + 1, second.path.end());
    first.length += second.length;
    if (first.width && second.width) {
        first.width = std::min(*first.width, *second.width);
    } else {
        first.width.reset();
    }
    return first;
}

} // namespace

Network reducedNetwork(const Network& network, const std::set<std::string>& kept) {
    std::unordered_map<std::string, std::string_view> floors;
    for (const Node& node : network.nodes) {
        floors[node.id] = node.floor;
    }
    std::vector<std::optional<Edge>> edges(network.edges.begin(), network.edges.end());
    std::unordered_map<std::string, std::vector<std::size_t>> lanesAt;
    for (std::size_t edge = 0; edge < edges.size(); ++edge) {
        lanesAt[edges[edge]->from].push_back(edge);
        lanesAt[edges[edge]->to].push_back(edge);
    }
    Network reduced;
    for (const Node& node : network.nodes) {
        const std::vector<std::size_t> lanes = lanesAt[node.id];
        std::optional<Edge> joined;
        if (lanes.size() == 2 && !kept.contains(node.id)) {
            joined = joinedAt(node.id, *edges[lanes[0]], *edges[lanes[1]]);
        }
        if (!joined || floors[joined->from] != node.floor || floors[joined->to] != node.floor) {
            reduced.nodes.push_back(node);
            continue;
        }
        edges[lanes[0]] = joined;
        edges[lanes[1]].reset();
        for (const std::string& end : {joined->from, joined->to}) {
            std::replace(lanesAt[end].begin(), lanesAt[end].end(), lanes[1], lanes[0]);
        }
    }
    for (std::optional<Edge>& edge : edges) {
        if (edge) {
            reduced.edges.push_back(std::move(*edge));
        }
    }
    return reduced;
}

} // namespace thermarover
