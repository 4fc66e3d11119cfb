#include "thermarover/network/room_access.hpp"

#include "thermarover/network/editing.hpp"
#include "thermarover/network/graph.hpp"

#include <algorithm>

namespace thermarover {
namespace {

/// Square metres. A smaller room with a lane to another floor is taken for a lift or a stairwell.
constexpr double largestStairwellArea = 25;

bool keepsItsNode(const Network& network, const Room& room) {
    const Node* node = network.findNode(room.node);
    return node != nullptr &&
           (room.outline.empty() || node->kind == node_kind::room || insideRings(node->position, room.outline));
}

int busiestNodeOfLargestPart(const Graph& graph, const std::vector<int>& parts) {
    int busiest = -1;
    for (int node = 0; node < graph.nodeCount(); ++node) {
        if (parts[node] == 0 && (busiest < 0 || graph.arcsFrom(node).size() > graph.arcsFrom(busiest).size())) {
            busiest = node;
        }
    }
    return busiest;
}

} // namespace

void assignRoomNodes(Network& network) {
    std::set<std::string_view> connected;
    for (const Edge& edge : network.edges) {
        connected.insert({edge.from, edge.to});
    }
    for (Room& room : network.rooms) {
        if (keepsItsNode(network, room)) {
            continue;
        }
        room.node.clear();
        double nearest = infinity;
        for (const Node& node : network.nodes) {
            const double away = distance(node.position, room.centre);
            if (node.floor == room.floor && away < nearest && connected.contains(node.id) &&
                insideRings(node.position, room.outline)) {
                nearest = away;
                room.node = node.id;
            }
        }
    }
}

std::vector<std::string> reachableRoomNodes(const Network& network, const std::string& depot) {
    const Graph graph(network);
    const std::vector<int> parts = graph.parts();
    const auto dock = graph.findNode(depot);
    const int partOfDock = dock ? parts[*dock] : 0;
    const auto leadsToAnotherFloor = [&](int node) {
        return std::ranges::any_of(graph.arcsFrom(node), [&](const Arc& arc) {
            return network.nodes[arc.to].floor != network.nodes[node].floor;
        });
    };
    std::vector<std::string> nodes;
    for (const Room& room : network.rooms) {
        const auto node = graph.findNode(room.node);
        if (!node || room.corridor || room.node == depot || parts[*node] != partOfDock) {
            continue;
        }
        const bool isStairwell = room.area < largestStairwellArea && leadsToAnotherFloor(*node);
        if (!isStairwell) {
            nodes.push_back(room.node);
        }
    }
    return nodes;
}

std::vector<RoomReach> accessOfRooms(const Network& network, const std::string& depot) {
    const Graph graph(network);
    const std::vector<int> parts = graph.parts();
    const int hub = graph.findNode(depot).value_or(busiestNodeOfLargestPart(graph, parts));

    // Dijkstra's search on the reversed lanes finds the ways back.
    Network reversed{network.nodes, network.edges};
    std::ranges::for_each(reversed.edges, reverseLane);
    const PathTree there = graph.pathsFrom(hub);
    const PathTree back = Graph(reversed).pathsFrom(hub);

    std::vector<RoomReach> access;
    for (const Room& room : network.rooms) {
        const auto node = graph.findNode(room.node);
        if (!node) {
            access.push_back(RoomReach::NoLane);
        } else if (parts[*node] != parts[hub]) {
            access.push_back(RoomReach::SeparatePart);
        } else if (there.cost[*node] == infinity) {
            access.push_back(RoomReach::NoWayIn);
        } else if (back.cost[*node] == infinity) {
            access.push_back(RoomReach::NoWayOut);
        } else {
            access.push_back(RoomReach::BothWays);
        }
    }
    return access;
}

} // namespace thermarover
