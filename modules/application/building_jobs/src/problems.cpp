#include "thermarover/building_jobs/problems.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/floorplan/measuring.hpp"
#include "thermarover/network/graph.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

void findBlockedLanes(const Project& project, const Graph& graph, const Floor& floor, std::vector<Problem>& problems) {
    const auto plan = markedPlan(floor);
    const auto nodeOfId = [&](const std::string& id) -> const Node& {
        return project.network.nodes[*graph.findNode(id)];
    };
    for (const Edge& edge : project.network.edges) {
        if (!plan || nodeOfId(edge.from).floor != floor.id || nodeOfId(edge.to).floor != floor.id) {
            continue;
        }
        if (const auto blocked = firstBlockedPoint(*plan, edge.path)) {
            const Point2 own = plan->T_map_plan.inverse() * *blocked;
            const bool zone = std::any_of(floor.marks.begin(), floor.marks.end(), [&](const PlanMark& mark) {
                return mark.kind == PlanMark::Kind::KeepOut &&
                       (insideRings(own, {{mark.points}}) || distanceToLine(own, mark.points) < 2 * plan->resolution);
            });
            problems.push_back(
                {.kind = Problem::Kind::LaneThroughWall,
                 .text = fmt::format("The lane from {} to {} goes through {}.", displayName(nodeOfId(edge.from)),
                                     displayName(nodeOfId(edge.to)), zone ? "a keep-out zone" : "a wall"),
                 .floor = floor.id,
                 .position = *blocked,
                 .lane = keyOf(edge)});
        }
    }
}

void findSeparateParts(const Project& project, const std::vector<int>& parts, const Floor& floor,
                       std::vector<Problem>& problems) {
    std::map<int, std::vector<const Node*>> nodesByPart;
    for (std::size_t node = 0; node < parts.size(); ++node) {
        if (project.network.nodes[node].floor == floor.id) {
            nodesByPart[parts[node]].push_back(&project.network.nodes[node]);
        }
    }
    if (nodesByPart.empty()) {
        const Box2 box = boundsOf(project, floor);
        problems.push_back({Problem::Kind::FloorNotJoined, floor.name + " has no lanes yet.", floor.id,
                            box.empty() ? Point2{} : box.centre()});
    }
    for (const auto& [part, nodes] : nodesByPart) {
        const Node& node = *nodes.front();
        if (part > 0 && part == nodesByPart.begin()->first) {
            problems.push_back(
                {Problem::Kind::FloorNotJoined,
                 floor.name + " is not joined to the other floors by a lift, stairs, a ramp or an escalator.", floor.id,
                 node.position});
        } else if (part > 0) {
            const std::string text = nodes.size() == 1 ? displayName(node) + " has no lane."
                                                       : fmt::format("{} round {} are not joined to the rest.",
                                                                     counted(nodes.size(), "node"), displayName(node));
            problems.push_back({.kind = Problem::Kind::SeparatePart,
                                .text = text,
                                .floor = floor.id,
                                .position = node.position,
                                .node = node.id});
        }
    }
}

/// One-way lanes can make a room a trap, or shut it off, although it is joined to the rest.
void findUnreachableRooms(const Project& project, const Graph& graph, const std::vector<int>& parts,
                          std::vector<Problem>& problems) {
    Network reversed{project.network.nodes, project.network.edges};
    std::for_each(reversed.edges.begin(), reversed.edges.end(), reverseLane);
    int hub = graph.findNode(project.round.depot).value_or(-1);
    for (int node = 0; node < graph.nodeCount() && project.round.depot.empty(); ++node) {
        hub = parts[node] == 0 && (hub < 0 || graph.arcsFrom(node).size() > graph.arcsFrom(hub).size()) ? node : hub;
    }
    const PathTree out = graph.pathsFrom(hub);
    const PathTree back = Graph(reversed).pathsFrom(hub);
    for (const Room& room : project.network.rooms) {
        const auto node = graph.findNode(room.node);
        const char* fault = !node                          ? "No lane leads into {}."
                            : parts[*node] != parts[hub]   ? nullptr
                            : out.cost[*node] == infinity  ? "One-way lanes lead out of {} but not in."
                            : back.cost[*node] == infinity ? "One-way lanes lead into {} but not out."
                                                           : nullptr;
        if (fault != nullptr) {
            problems.push_back({Problem::Kind::UnreachableRoom, fmt::format(fmt::runtime(fault), room.name), room.floor,
                                room.centre, room.id});
        }
    }
}

} // namespace

std::vector<Problem> findProblems(const Project& project) {
    std::vector<Problem> problems;
    if (project.network.nodes.empty()) {
        return problems;
    }
    const Graph graph(project.network);
    const std::vector<int> parts = graph.parts();
    for (const Floor& floor : project.floors) {
        findSeparateParts(project, parts, floor, problems);
        findBlockedLanes(project, graph, floor, problems);
    }
    findUnreachableRooms(project, graph, parts, problems);
    return problems;
}

} // namespace thermarover
