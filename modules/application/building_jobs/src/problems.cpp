#include "thermarover/building_jobs/problems.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/floorplan/measuring.hpp"
#include "thermarover/network/graph.hpp"
#include "thermarover/network/room_access.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// Pixels of the plan. A lane is first blocked at a zone's rim, which can lie just outside its outline.
constexpr double zoneRimPixels = 2;

void findBlockedLanes(const Project& project, const Graph& graph, const Floor& floor, std::vector<Problem>& problems) {
    const auto plan = markedPlan(floor);
    if (!plan) {
        return;
    }
    const auto nodeOfId = [&](const std::string& id) -> const Node& {
        return project.network.nodes[*graph.findNode(id)];
    };
    for (const Edge& edge : project.network.edges) {
        if (nodeOfId(edge.from).floor != floor.id || nodeOfId(edge.to).floor != floor.id) {
            continue;
        }
        if (const auto blocked = firstBlockedPoint(*plan, edge.path)) {
            const Point2 own = plan->T_map_plan.inverse() * *blocked;
            const bool zone = std::any_of(floor.marks.begin(), floor.marks.end(), [&](const PlanMark& mark) {
                return mark.kind == PlanMark::Kind::KeepOut &&
                       (insideRings(own, {{mark.points}}) ||
                        distanceToLine(own, mark.points) < zoneRimPixels * plan->resolution);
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

std::string describeSeparatePart(const std::vector<const Node*>& nodes) {
    if (nodes.size() == 1) {
        return displayName(*nodes.front()) + " has no lane.";
    }
    return fmt::format("{} near {} are not joined to the rest.", counted(nodes.size(), "place"),
                       displayName(*nodes.front()));
}

/// `parts` are the graph's connected components, of which 0 is the largest.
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
        Problem problem{Problem::Kind::FloorNotJoined, floor.name + " has no lanes yet.", floor.id};
        if (!box.empty()) {
            problem.position = box.centre();
        }
        problems.push_back(problem);
    }
    for (const auto& [part, nodes] : nodesByPart) {
        const Node& node = *nodes.front();
        if (part > 0 && part == nodesByPart.begin()->first) {
            problems.push_back(
                {Problem::Kind::FloorNotJoined,
                 floor.name + " is not joined to the other floors by a lift, stairs, a ramp or an escalator.", floor.id,
                 node.position});
        } else if (part > 0) {
            problems.push_back({.kind = Problem::Kind::SeparatePart,
                                .text = describeSeparatePart(nodes),
                                .floor = floor.id,
                                .position = node.position,
                                .node = node.id});
        }
    }
}

void findUnreachableRooms(const Project& project, std::vector<Problem>& problems) {
    const std::vector<RoomReach> access = accessOfRooms(project.network, project.round.depot);
    for (std::size_t index = 0; index < access.size(); ++index) {
        const Room& room = project.network.rooms[index];
        const auto report = [&](const std::string& text) {
            problems.push_back({Problem::Kind::UnreachableRoom, text, room.floor, room.centre, room.id});
        };
        switch (access[index]) {
        case RoomReach::NoLane:
            report(fmt::format("No lane leads into {}.", room.name));
            break;
        case RoomReach::NoWayIn:
            report(fmt::format("One-way lanes lead out of {} but not in.", room.name));
            break;
        case RoomReach::NoWayOut:
            report(fmt::format("One-way lanes lead into {} but not out.", room.name));
            break;
        case RoomReach::SeparatePart: // The whole part is reported instead.
        case RoomReach::BothWays:
            break;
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
    findUnreachableRooms(project, problems);
    return problems;
}

} // namespace thermarover
