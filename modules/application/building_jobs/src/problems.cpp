#include "thermarover/building_jobs/problems.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/floorplan/measuring.hpp"
#include "thermarover/floorplan/plan_matching.hpp"
#include "thermarover/floorplan/room_words.hpp"
#include "thermarover/network/graph.hpp"
#include "thermarover/network/room_access.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// Metres. A narrower door has been misread, or lets neither a person nor a robot through.
constexpr double narrowestUsableDoor = 0.6;
/// Square metres. Less floor outside all rooms is a doorway or a niche.
constexpr double smallestLostFloor = 2;

void findBlockedLanes(const Project& project, const Graph& graph, const Floor& floor, const FloorPlan& plan,
                      std::vector<Problem>& problems) {
    const auto nodeOfId = [&](const std::string& id) -> const Node& {
        return project.network.nodes[*graph.findNode(id)];
    };
    for (const Edge& edge : project.network.edges) {
        if (nodeOfId(edge.from).floor != floor.id || nodeOfId(edge.to).floor != floor.id) {
            continue;
        }
        const auto blocked = firstBlockedPoint(plan, edge.path);
        const bool object = blocked && plan.isInterpreted() && plan.shadeAt(*blocked) == shade::object;
        // Stairs are objects too.
        if (blocked && !(object && edge.kind == EdgeKind::Stairs)) {
            problems.push_back({.kind = object ? Problem::Kind::LaneAcrossObject : Problem::Kind::LaneThroughWall,
                                .text = fmt::format("The lane from {} to {} goes through {}.",
                                                    displayName(nodeOfId(edge.from)), displayName(nodeOfId(edge.to)),
                                                    object ? "furniture, a column or stairs" : "a wall"),
                                .floor = floor.id,
                                .position = *blocked,
                                .lane = keyOf(edge)});
        }
    }
}

void findNarrowDoors(const Network& network, std::vector<Problem>& problems) {
    for (const Door& door : network.doors) {
        std::vector<std::string> names;
        bool matters = true;
        for (const std::string& id : door.rooms) {
            if (const Room* room = network.findRoom(id)) {
                names.push_back(room->name);
                matters = matters && !room->ignored;
            }
        }
        if (matters && roundedToMillimetre(door.width()) < narrowestUsableDoor) {
            problems.push_back({Problem::Kind::NarrowDoor,
                                fmt::format("The door {}{} is only {:.2f} m wide. Measure it, or wall it up.", door.id,
                                            names.empty() ? "" : " of " + listed(names), door.width()),
                                door.floor, door.centre()});
        }
    }
}

/// What the user has deleted is not missed.
void findLostFloor(const Project& project, const Floor& floor, const FloorPlan& plan, std::vector<Problem>& problems) {
    std::vector<const std::vector<Polyline>*> outlines;
    for (const Network* network : {&project.network, &project.built}) {
        for (const Room& room : network->rooms) {
            if (room.floor == floor.id &&
                (network == &project.network || project.network.findRoom(room.id) == nullptr)) {
                outlines.push_back(&room.outline);
            }
        }
    }
    if (outlines.empty()) {
        return;
    }
    for (const auto& [position, area] : floorOutside(plan, outlines)) {
        if (area >= smallestLostFloor) {
            problems.push_back({Problem::Kind::FloorWithoutRoom,
                                fmt::format("About {:.0f} m² of floor belong to no room. Outline the room.", area),
                                floor.id, position});
        }
    }
}

/// A name may stand on the edge of a small room, or reach over it.
bool isNearOutline(const Room& room, Point2 point) {
    constexpr double reach = 0.15; // metres
    return insideRings(point, room.outline) || std::ranges::any_of(room.outline, [&](Polyline ring) {
               ring.push_back(ring.front());
               return distanceToLine(point, ring) < reach;
           });
}

void findStrayNames(const Project& project, const Floor& floor, std::vector<Problem>& problems) {
    constexpr double farthestLostRoom = 5; // metres beyond the walls that were found; farther out lies the title block
    const Box2 building = boundsOf(project, floor);
    std::map<std::string, std::vector<std::string>> namesByRoom;
    for (const PlanLabel& label : floor.plan->labels) {
        const Point2 position = floor.plan->T_map_plan * label.position;
        const auto holdsIt = [&](const Room& room) { return room.floor == floor.id && isNearOutline(room, position); };
        if (label.kind != PlanLabel::Kind::Name ||
            !building.grown(namesRoom(label.text) ? farthestLostRoom : 0).contains(position)) {
            continue;
        }
        if (const Room* room = roomAt(project.network, floor.id, position)) {
            if (!has(namesByRoom[room->id], label.text)) {
                namesByRoom[room->id].push_back(label.text);
            }
        } else if (std::ranges::none_of(project.network.rooms, holdsIt) &&
                   std::ranges::none_of(project.built.rooms, holdsIt)) {
            problems.push_back(
                {Problem::Kind::LetteringWithoutRoom,
                 fmt::format("The name {} stands in no room. Outline the room, or draw its missing wall.",
                             inQuotes(label.text)),
                 floor.id, position});
        }
    }
    for (const auto& [id, names] : namesByRoom) {
        const Room& room = *project.network.findRoom(id);
        const Room* built = project.built.findRoom(id);
        // Whoever has renamed or shaped a room has seen its names.
        if (names.size() > 1 && !room.ignored && built != nullptr && built->name == room.name &&
            built->outline == room.outline) {
            problems.push_back({Problem::Kind::SeveralNames,
                                fmt::format("One room has the names {}. Split it, or rename it.", listed(names)),
                                floor.id, room.centre, id});
        }
    }
}

void findMissingExit(const Project& project, std::vector<Problem>& problems) {
    const auto& nodes = project.network.nodes;
    if (std::ranges::none_of(nodes, [](const Node& node) { return has(node.tags, place_tag::exit); })) {
        problems.push_back({Problem::Kind::NoExit, "The building has no exit. Tag the place at each outer door as one.",
                            nodes.front().floor, nodes.front().position});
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
    const auto isInIgnoredRoom = [&](const Node* node) {
        const Room* room = roomAt(project.network, node->floor, node->position);
        return room != nullptr && room->ignored;
    };
    for (const auto& [part, nodes] : nodesByPart) {
        const Node& node = *nodes.front();
        if (part > 0 && part == nodesByPart.begin()->first) {
            problems.push_back(
                {Problem::Kind::FloorNotJoined,
                 floor.name + " is not joined to the other floors by a lift, stairs, a ramp or an escalator.", floor.id,
                 node.position});
        } else if (part > 0 && !std::ranges::all_of(nodes, isInIgnoredRoom)) {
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
        if (room.ignored) {
            continue;
        }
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
        if (const auto plan = mendedPlan(floor)) {
            findBlockedLanes(project, graph, floor, *plan, problems);
            findStrayNames(project, floor, problems);
            // A robot's map is full of floor that its laser only glimpsed.
            if (plan->isInterpreted()) {
                findLostFloor(project, floor, *plan, problems);
            }
        }
    }
    findUnreachableRooms(project, problems);
    findNarrowDoors(project.network, problems);
    findMissingExit(project, problems);
    return problems;
}

} // namespace thermarover
