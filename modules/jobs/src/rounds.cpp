#include "thermarover/jobs/rounds.hpp"

#include "thermarover/network/graph.hpp"

namespace thermarover {

std::vector<std::string> reachableRoomNodes(const Network& network, const std::string& depot) {
    const Graph graph(network);
    const std::vector<int> parts = graph.parts();
    const auto start = graph.findNode(depot);
    const auto changesFloor = [&](int node) {
        const auto arcs = graph.arcsFrom(node);
        return std::any_of(arcs.begin(), arcs.end(),
                           [&](const Arc& arc) { return network.nodes[arc.to].floor != network.nodes[node].floor; });
    };
    std::vector<std::string> nodes;
    for (const Room& room : network.rooms) {
        const auto node = graph.findNode(room.node);
        if (node && !room.corridor && room.node != depot && parts[*node] == (start ? parts[*start] : 0) &&
            !(room.area < 25 && changesFloor(*node))) {
            nodes.push_back(room.node);
        }
    }
    return nodes;
}

void allocateRound(Project& project, const SearchOptions& options, const Progress& progress) {
    project.allocation = allocate(project.network, project.round, options, progress);
}

} // namespace thermarover
