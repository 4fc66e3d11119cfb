#include "thermarover/network/graph.hpp"

#include "thermarover/core/disjoint_sets.hpp"
#include "thermarover/core/min_queue.hpp"

#include <algorithm>
#include <numeric>

namespace thermarover {

std::vector<Arc> PathTree::arcsTo(int node) const {
    std::vector<Arc> arcs;
    for (; arrival[node].edge >= 0; node = arrival[node].from) {
        arcs.push_back(arrival[node]);
    }
    std::reverse(arcs.begin(), arcs.end());
    return arcs;
}

Graph::Graph(const Network& network, const EdgeCost& cost) : firstArc_(network.nodes.size() + 1) {
    index_.reserve(network.nodes.size());
    for (int node = 0; node < std::ssize(network.nodes); ++node) {
        index_.emplace(network.nodes[node].id, node);
    }
    for (int index = 0; index < std::ssize(network.edges); ++index) {
        const Edge& edge = network.edges[index];
        const double price = cost ? cost(edge) : edge.length;
        if (price < infinity) {
            const Arc arc{index_.at(edge.from), index_.at(edge.to), index, price};
            arcs_.push_back(arc);
            if (!edge.oneWay) {
                arcs_.push_back({arc.to, arc.from, index, price});
            }
        }
    }
    std::stable_sort(arcs_.begin(), arcs_.end(), [](const Arc& a, const Arc& b) { return a.from < b.from; });
    for (const Arc& arc : arcs_) {
        ++firstArc_[arc.from + 1];
    }
    std::partial_sum(firstArc_.begin(), firstArc_.end(), firstArc_.begin());
}

std::optional<int> Graph::findNode(const std::string& id) const {
    const auto found = index_.find(id);
    if (found == index_.end()) {
        return std::nullopt;
    }
    return found->second;
}

std::span<const Arc> Graph::arcsFrom(int node) const {
    return std::span(arcs_).subspan(firstArc_[node], firstArc_[node + 1] - firstArc_[node]);
}

PathTree Graph::pathsFrom(int start, std::optional<int> goal) const {
    return pathsFromAny({&start, 1}, goal);
}

PathTree Graph::pathsFromAny(std::span<const int> starts, std::optional<int> goal) const {
    PathTree tree{std::vector(nodeCount(), infinity), std::vector<Arc>(nodeCount())};
    MinQueue<double> queue;
    for (const int start : starts) {
        tree.cost[start] = 0;
        queue.emplace(0, start);
    }
    while (!queue.empty() && queue.top().second != goal) {
        const auto [cost, node] = queue.top();
        queue.pop();
        if (cost > tree.cost[node]) {
            continue;
        }
        for (const Arc& arc : arcsFrom(node)) {
            if (cost + arc.cost < tree.cost[arc.to]) {
                tree.arrival[arc.to] = arc;
                tree.cost[arc.to] = cost + arc.cost;
                queue.emplace(tree.cost[arc.to], arc.to);
            }
        }
    }
    return tree;
}

std::vector<int> Graph::parts() const {
    DisjointSets sets(nodeCount());
    for (const Arc& arc : arcs_) {
        sets.join(arc.from, arc.to);
    }
    std::vector<int> sizes(nodeCount());
    std::vector<int> roots;
    for (int node = 0; node < nodeCount(); ++node) {
        if (sizes[sets.find(node)]++ == 0) {
            roots.push_back(sets.find(node));
        }
    }
    std::stable_sort(roots.begin(), roots.end(), [&](int a, int b) { return sizes[a] > sizes[b]; });
    std::vector<int> numberOfRoot(nodeCount());
    for (int number = 0; number < std::ssize(roots); ++number) {
        numberOfRoot[roots[number]] = number;
    }
    std::vector<int> numbers(nodeCount());
    for (int node = 0; node < nodeCount(); ++node) {
        numbers[node] = numberOfRoot[sets.find(node)];
    }
    return numbers;
}

} // namespace thermarover
