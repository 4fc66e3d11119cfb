#pragma once

#include "thermarover/network/network.hpp"

#include <functional>
#include <unordered_map>

namespace thermarover {

/// An edge in one of the directions in which it may be travelled. Nodes and edges are indices into the network.
struct Arc {
    int from = -1;
    int to = -1;
    int edge = -1;
    double cost = 0;
};

/// The cheapest ways from one node to all others.
struct PathTree {
    std::vector<double> cost; ///< Infinite where there is no way.
    std::vector<Arc> arrival; ///< The last arc of the way to each node.

    /// The arcs that lead to `node`, in order of travel; none for the start or a node without a way.
    std::vector<Arc> arcsTo(int node) const;
};

/// A network indexed for searching. It keeps no reference to the network.
class Graph {
public:
    /// What it costs to travel an edge: zero or more, or infinity to leave the edge out.
    using EdgeCost = std::function<double(const Edge&)>;

    /// Without `cost`, every edge costs its length.
    explicit Graph(const Network& network, const EdgeCost& cost = {});

    int nodeCount() const { return static_cast<int>(firstArc_.size()) - 1; }
    std::optional<int> findNode(const std::string& id) const;
    std::span<const Arc> arcsFrom(int node) const;

    /// Dijkstra's search. With a `goal` it stops there, and only the way to the goal is final.
    PathTree pathsFrom(int start, std::optional<int> goal = std::nullopt) const;

    /// The cheapest ways from whichever of `starts` is nearest.
    PathTree pathsFromAny(std::span<const int> starts, std::optional<int> goal = std::nullopt) const;

    /// For each node the number of its part, ignoring directions. Parts are numbered from 0, the largest first.
    std::vector<int> parts() const;

private:
    std::unordered_map<std::string, int> index_;
    std::vector<Arc> arcs_;
    std::vector<int> firstArc_;
};

} // namespace thermarover
