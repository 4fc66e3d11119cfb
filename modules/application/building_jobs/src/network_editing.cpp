#include "thermarover/building_jobs/network_editing.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/floorplan/measuring.hpp"
#include "thermarover/network/merging.hpp"
#include "thermarover/planning_jobs/rounds.hpp"
#include "thermarover/project/register_entries.hpp"

#include <fmt/format.h>

#include <unordered_map>

namespace thermarover {
namespace {

/// A place this near to a node or a lane is on it.
constexpr double onTheSpot = 0.3;

/// Joins a node to the nearest lane of the network that it is not part of yet and that can be reached straight.
/// False if there is none.
bool connectNode(Network& network, const FloorPlan* plan, double radius, const std::string& id,
                 const std::set<std::string>& ignored = {}) {
    constexpr std::size_t mostTries = 16;
    const Node node = *network.findNode(id);
    std::set<std::string_view> onFloor;
    std::vector<std::tuple<double, LaneKey, double, double>> feet;
    for (const Node& other : network.nodes) {
        if (other.floor == node.floor && other.id != id && !ignored.contains(other.id)) {
            onFloor.insert(other.id);
            // A node is preferred to a new junction right beside it.
            feet.emplace_back(distance(other.position, node.position) - 0.2, LaneKey{other.id, ""}, other.position.x,
                              other.position.y);
        }
    }
    for (const Edge& edge : network.edges) {
        for (std::size_t i = 1; i < edge.path.size() && onFloor.contains(edge.from) && onFloor.contains(edge.to); ++i) {
            const Point2 foot = nearestOnSegment(node.position, edge.path[i - 1], edge.path[i]);
            if (distance(foot, edge.path.front()) > onTheSpot && distance(foot, edge.path.back()) > onTheSpot) {
                feet.emplace_back(distance(foot, node.position), keyOf(edge), foot.x, foot.y);
            }
        }
    }
    std::sort(feet.begin(), feet.end());
    feet.resize(std::min(feet.size(), mostTries));
    for (const auto& [away, lane, x, y] : feet) {
        if (plan == nullptr || isDrivable(*plan, node.position, {x, y}, radius)) {
            const std::string junction = lane.second.empty() ? lane.first : splitLane(network, lane, {x, y});
            if (findLane(network, {junction, id}) == nullptr) {
                Edge& added = addLane(network, junction, id);
                added.width = plan != nullptr ? std::optional(leastClearWidth(*plan, added.path)) : std::nullopt;
            }
            return true;
        }
    }
    return false;
}

std::string placeAt(Network& network, const FloorPlan* plan, double radius, const std::string& floor, Point2 position,
                    double elbowRoom = 0) {
    const auto away = [&](const Node& node) {
        return node.floor == floor ? distance(node.position, position) : infinity;
    };
    const auto nearest = std::min_element(network.nodes.begin(), network.nodes.end(),
                                          [&](const Node& a, const Node& b) { return away(a) < away(b); });
    if (nearest != network.nodes.end() && away(*nearest) <= onTheSpot) {
        return nearest->id;
    }
    for (const Edge& edge : network.edges) {
        if (distanceToLine(position, edge.path) <= onTheSpot && network.findNode(edge.from)->floor == floor &&
            network.findNode(edge.to)->floor == floor) {
            return splitLane(network, keyOf(edge), position);
        }
    }
    std::string id = addNode(network, floor, position);
    if (!connectNode(network, plan, std::max(radius, elbowRoom), id)) {
        connectNode(network, plan, radius, id);
    }
    return id;
}

void addExits(Network& network, const FloorPlan& plan, double radius, const std::string& floor) {
    for (const Point2 exit : plan.exits) {
        const Point2 position = plan.T_map_plan * exit;
        const auto near = std::find_if(network.nodes.begin(), network.nodes.end(), [&](const Node& node) {
            return node.kind == node_kind::end && distance(node.position, position) < 1.2 &&
                   isDrivable(plan, node.position, position, radius);
        });
        const Network without = network;
        const std::string id =
            near != network.nodes.end() ? near->id : placeAt(network, &plan, radius, floor, position);
        network.findNode(id)->tags.emplace_back(place_tag::exit);
        if (network.nodes.size() > without.nodes.size() && network.edges.size() == without.edges.size()) {
            network = without;
        }
    }
}

/// Keeps the ids of different floors apart until they are all renamed.
void prefixIds(Network& network, const std::string& prefix) {
    const auto rename = [&](std::string& id) { id = id.empty() ? id : prefix + id; };
    for (Node& node : network.nodes) {
        rename(node.id);
    }
    for (Edge& edge : network.edges) {
        rename(edge.from);
        rename(edge.to);
    }
    for (Room& room : network.rooms) {
        rename(room.id);
        rename(room.node);
    }
    for (Door& door : network.doors) {
        rename(door.id);
        std::for_each(door.rooms.begin(), door.rooms.end(), rename);
    }
}

/// Unnamed rooms are numbered through the whole building, so that a name says which room is meant.
void numberRoomsAfter(Network& floor, const Network& below) {
    for (const std::string prefix : {"Room ", "Corridor "}) {
        const auto numbered = [&](const Room& room) {
            return room.name.starts_with(prefix) ? parseNumber(room.name.substr(prefix.size())) : std::nullopt;
        };
        double last = 0;
        bool clash = false;
        for (const Room& room : below.rooms) {
            last = std::max(last, numbered(room).value_or(0));
        }
        for (const Room& room : floor.rooms) {
            clash = clash || (numbered(room) == 1.0 && last > 0);
        }
        for (Room& room : floor.rooms) {
            if (clash && numbered(room)) {
                room.name = fmt::format("{}{}", prefix, *numbered(room) + last);
                if (Node* node = floor.findNode(room.node)) {
                    node->name = room.name;
                }
            }
        }
    }
}

void giveRoomsNodes(Network& network) {
    std::set<std::string_view> connected;
    for (const Edge& edge : network.edges) {
        connected.insert({edge.from, edge.to});
    }
    for (Room& room : network.rooms) {
        const Node* own = network.findNode(room.node);
        if (own != nullptr &&
            (room.outline.empty() || own->kind == node_kind::room || insideRings(own->position, room.outline))) {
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

void measureChangedLanes(const Project& before, Project& after) {
    std::map<LaneKey, const Edge*> known;
    for (const Edge& edge : before.network.edges) {
        known[keyOf(edge)] = known[{edge.to, edge.from}] = &edge;
    }
    std::map<std::string, std::shared_ptr<const FloorPlan>> plans;
    for (Edge& edge : after.network.edges) {
        const Edge* old = known.contains(keyOf(edge)) ? known[keyOf(edge)] : nullptr;
        const bool unmoved = old != nullptr && std::is_permutation(edge.path.begin(), edge.path.end(),
                                                                   old->path.begin(), old->path.end());
        if (old != nullptr ? unmoved || old->width != edge.width : edge.width.has_value()) {
            continue;
        }
        const Floor* floor = after.findFloor(after.network.findNode(edge.from)->floor);
        const Floor* earlier = before.findFloor(floor->id);
        const bool floorMoved = old != nullptr && earlier != nullptr && earlier->plan != floor->plan;
        if (floor->plan && !floorMoved && floor->id == after.network.findNode(edge.to)->floor) {
            const auto& plan = plans.contains(floor->id) ? plans[floor->id] : plans[floor->id] = markedPlan(*floor);
            const double width = leastClearWidth(*plan, edge.path);
            edge.width = width > 0 ? std::optional(width) : std::nullopt;
            const auto& doors = after.network.doors;
            const bool door = std::any_of(doors.begin(), doors.end(), [&](const Door& other) {
                return other.floor == floor->id &&
                       segmentsCross(edge.path.front(), edge.path.back(), other.jambs[0], other.jambs[1]);
            });
            edge.kind = door && old == nullptr && edge.kind == EdgeKind::Corridor ? EdgeKind::Door : edge.kind;
        }
    }
}

} // namespace

BuildReport buildProjectNetwork(Project& project, const Progress& progress) {
    const Project before = project;
    const double radius = project.networkOptions.robotRadius;
    BuildReport report;
    Network fresh;
    for (std::size_t index = 0; index < project.floors.size(); ++index) {
        const Floor& floor = project.floors[index];
        const auto plan = markedPlan(floor);
        const auto& rooms = before.network.rooms;
        const bool roomsGiven = !floor.proposeLanes && std::any_of(rooms.begin(), rooms.end(), [&](const Room& room) {
            return room.floor == floor.id && before.built.findRoom(room.id) == nullptr;
        });
        if (!plan || roomsGiven) {
            continue;
        }
        BuiltNetwork built = blamingFile(project.floors.size() > 1 ? floor.name : "", [&] {
            return buildNetwork(*plan, floor.id, project.networkOptions, progress.step(index, project.floors.size()));
        });
        report.roomImages[floor.id] = std::move(built.roomImage);
        if (floor.proposeLanes) {
            addExits(built.network, *plan, radius, floor.id);
            for (const std::string& warning : built.warnings) {
                report.warnings.push_back(project.floors.size() > 1 ? floor.name + ": " + warning : warning);
            }
        } else {
            built.network = {.rooms = built.network.rooms};
            std::for_each(built.network.rooms.begin(), built.network.rooms.end(),
                          [](Room& room) { room.node.clear(); });
        }
        numberRoomsAfter(built.network, fresh);
        prefixIds(built.network, fmt::format("{} ", index));
        appendNetwork(fresh, std::move(built.network));
    }
    refreshNodeKinds(fresh);
    inheritIds(fresh, project.built, project.network);
    project.network = mergeEdits(project.built, project.network, fresh);

    // A built node that the user's work hangs on may not have been built again; it is joined to the new lanes.
    for (const Node& old : before.built.nodes) {
        if (fresh.findNode(old.id) == nullptr && project.network.findNode(old.id) != nullptr) {
            std::set<std::string> neighbours;
            for (const Edge& edge : project.network.edges) {
                neighbours.insert(edge.from == old.id ? edge.to : edge.to == old.id ? edge.from : "");
            }
            connectNode(project.network, markedPlan(*project.findFloor(old.floor)).get(), radius, old.id, neighbours);
        }
    }
    project.built = std::move(fresh);
    settleEdit(before, project);
    if (const std::size_t lost = before.round.tasks.size() - project.round.tasks.size(); lost > 0) {
        report.warnings.push_back(
            fmt::format("{} left the round, because no node stands there now.", counted(lost, "task")));
    }
    return report;
}

std::string addPlace(Project& project, const std::string& floor, Point2 position) {
    const Floor& on = floorCalled(project, floor);
    return placeAt(project.network, markedPlan(on).get(), project.networkOptions.robotRadius, on.id, position);
}

double standingRoomOf(const Project& project) {
    // A robot is a hand's breadth from where it believes it is, and turns on the spot there.
    constexpr double margin = 0.25;
    double radius = project.networkOptions.robotRadius;
    for (const Robot& robot : project.round.robots) {
        radius = std::max(radius, robot.width / 2);
    }
    return radius + margin;
}

std::string addStop(Project& project, const std::string& floor, Point2 position) {
    // Passing needs less room than turning.
    const double elbowRoom = standingRoomOf(project) - 0.1;
    const Floor& on = floorCalled(project, floor);
    return placeAt(project.network, markedPlan(on).get(), project.networkOptions.robotRadius, on.id, position,
                   elbowRoom);
}

Edge& joinFloors(Project& project, const std::string& from, const std::string& to, EdgeKind kind) {
    const auto elevationOf = [&](const std::string& node) {
        return floorCalled(project, nodeCalled(project.network, node).floor).elevation;
    };
    return joinFloors(project.network, from, to, kind, elevationOf(to) - elevationOf(from));
}

void settleEdit(const Project& before, Project& after) {
    if (after.network != before.network) {
        measureChangedLanes(before, after);
        refreshNodeKinds(after.network);
        giveRoomsNodes(after.network);
        dropUnknownNodes(after.round, after.network);
    }
    settleTours(before, after);
    settleRegister(after);
}

} // namespace thermarover
