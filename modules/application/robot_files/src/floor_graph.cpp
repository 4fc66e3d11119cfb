#include "floor_graph.hpp"

#include <unordered_map>

namespace thermarover::robot_files {

FloorGraph::FloorGraph(const Network& network, const std::string& floor) {
    std::unordered_map<std::string_view, std::size_t> numbers;
    for (const Node& node : network.nodes) {
        if (node.floor == floor) {
            numbers[node.id] = vertices.size();
            vertices.push_back({node.position, &node});
        }
    }
    for (const Edge& edge : network.edges) {
        if (!numbers.contains(edge.from) || !numbers.contains(edge.to) || has(edge.flags, lane_flag::keepOut)) {
            continue;
        }
        if (edge.kind == EdgeKind::Stairs || edge.kind == EdgeKind::Escalator) {
            ++stairsLeftOut;
            continue;
        }
        std::size_t from = numbers[edge.from];
        for (std::size_t i = 1; i < edge.path.size(); ++i) {
            std::size_t to = numbers[edge.to];
            const bool isBend = i + 1 < edge.path.size();
            if (isBend) {
                to = vertices.size();
                vertices.push_back({edge.path[i]});
            }
            lanes.push_back({from, to, &edge});
            if (!edge.oneWay) {
                lanes.push_back({to, from, &edge, true});
            }
            from = to;
        }
    }
}

} // namespace thermarover::robot_files
