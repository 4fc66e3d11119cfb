#pragma once

#include "support/common/buildings.hpp"
#include "support/common/files.hpp"

#include "thermarover/allocation/allocation.hpp"

namespace thermarover::test {

inline std::vector<Robot> fleetOf(int robots, const Robot& robot = {}) {
    return {static_cast<std::size_t>(robots), robot};
}

/// Three corridors of 10 m from one lobby, and a shed that no lane leads to.
inline Network star() {
    return networkOf({{"lobby", {0, 0}}, {"a", {10, 0}}, {"b", {0, 10}}, {"c", {-10, 0}}, {"shed", {50, 50}}},
                     {{"lobby", "a"}, {"lobby", "b"}, {"lobby", "c"}});
}

/// Nodes "0" to "6" in a row, 10 m apart.
inline Network longCorridor() {
    Network network;
    for (int node = 0; node <= 6; ++node) {
        network.nodes.push_back({std::to_string(node), {10.0 * node, 0}});
        if (node > 0) {
            network.edges.push_back(straightEdge(network.nodes[node - 1], network.nodes[node]));
        }
    }
    return network;
}

inline std::string refusalOf(const Network& network, const Round& round) {
    return errorOf<NoSolution>([&] { allocate(network, round); });
}

} // namespace thermarover::test
