#include "thermarover/network/room_access.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/editing.hpp"
#include "thermarover/network/graph.hpp"

#include <fmt/format.h>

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

/// Why a round of all rooms does not visit one.
enum class Omission { None, Ignored, Corridor, Dock, Unreachable, KeptOut, Stairwell };

std::vector<Omission> omissionsOf(const Network& network, const std::string& depot) {
    const Graph graph(network);
    const std::vector<int> parts = graph.parts();
    const std::vector<int> partsForRobots =
        Graph(network, [](const Edge& lane) { return has(lane.flags, lane_flag::keepOut) ? infinity : 1; }).parts();
    const auto dock = graph.findNode(depot);
    const auto joinedToDock = [&](const std::vector<int>& partOf, int node) {
        return partOf[node] == (dock ? partOf[*dock] : 0);
    };
    const auto leadsToAnotherFloor = [&](int node) {
        return std::ranges::any_of(graph.arcsFrom(node), [&](const Arc& arc) {
            return network.nodes[arc.to].floor != network.nodes[node].floor;
        });
    };
    const auto omissionOf = [&](const Room& room) {
        const auto node = graph.findNode(room.node);
        if (room.ignored) {
            return Omission::Ignored;
        }
        if (!node || !joinedToDock(parts, *node)) {
            return Omission::Unreachable;
        }
        if (room.node == depot) {
            return Omission::Dock;
        }
        if (room.corridor) {
            return Omission::Corridor;
        }
        if (!joinedToDock(partsForRobots, *node)) {
            return Omission::KeptOut;
        }
        return room.area < largestStairwellArea && leadsToAnotherFloor(*node) ? Omission::Stairwell : Omission::None;
    };
    std::vector<Omission> omissions;
    std::ranges::transform(network.rooms, std::back_inserter(omissions), omissionOf);
    return omissions;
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

std::vector<std::string> roomsBeside(const Network& network, const Door& door) {
    constexpr double stride = 0.05;
    constexpr double farthest = 1; // Metres, however thick the wall.
    const Point2 through = perpendicular(unit(door.jambs[1] - door.jambs[0]));
    std::vector<std::string> rooms;
    for (const Point2 direction : {-through, through}) {
        const Room* room = nullptr;
        for (int step = 1; room == nullptr && step * stride <= farthest; ++step) {
            room = roomAt(network, door.floor, door.centre() + direction * (step * stride));
        }
        if (room != nullptr && !has(rooms, room->id)) {
            rooms.push_back(room->id);
        }
    }
    return rooms;
}

std::vector<std::string> reachableRoomNodes(const Network& network, const std::string& depot) {
    const std::vector<Omission> omissions = omissionsOf(network, depot);
    std::vector<std::string> nodes;
    for (std::size_t room = 0; room < omissions.size(); ++room) {
        if (omissions[room] == Omission::None) {
            nodes.push_back(network.rooms[room].node);
        }
    }
    return nodes;
}

Warnings describeRoomsLeftOut(const Network& network, const std::string& depot) {
    constexpr std::size_t mostNamed = 20;
    constexpr std::array<std::pair<Omission, const char*>, 6> reasons{
        {{Omission::Unreachable, "because no lane leads there from the dock"},
         {Omission::KeptOut, "because of a keep-out zone"},
         {Omission::Ignored, "as ignored"},
         {Omission::Corridor, "as corridors"},
         {Omission::Stairwell, "as stairs or lifts"},
         {Omission::Dock, "as the dock"}}};
    const std::vector<Omission> omissions = omissionsOf(network, depot);
    Warnings sentences;
    for (const auto& [omission, reason] : reasons) {
        std::vector<std::string> names;
        for (std::size_t room = 0; room < omissions.size(); ++room) {
            if (omissions[room] == omission) {
                names.push_back(network.rooms[room].name);
            }
        }
        if (!names.empty()) {
            sentences.push_back(fmt::format("Left out {}: {}.", reason, listed(names, mostNamed)));
        }
    }
    return sentences;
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
