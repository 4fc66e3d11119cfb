#include "thermarover/building_jobs/network_editing.hpp"

#include "door_lanes.hpp"
#include "landings.hpp"
#include "room_numbers.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/floorplan/added_lanes.hpp"
#include "thermarover/floorplan/measuring.hpp"
#include "thermarover/floorplan/placing.hpp"
#include "thermarover/network/doorways.hpp"
#include "thermarover/network/floor_editing.hpp"
#include "thermarover/network/graph.hpp"
#include "thermarover/network/merging.hpp"
#include "thermarover/network/room_access.hpp"
#include "thermarover/planning_jobs/rounds.hpp"
#include "thermarover/planning_jobs/timetables.hpp"
#include "thermarover/project/hand_held.hpp"
#include "thermarover/project/register_entries.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// Metres beyond its radius that a robot needs at a stop: it is never quite where it believes, and turns on the spot.
constexpr double turningMargin = 0.25;
/// Metres by which passing needs less room than turning.
constexpr double passingAllowance = 0.1;

/// A lane is measured if it is new and has no width, or if it has moved and the edit has not set its width.
bool needsMeasuring(const Edge& lane, const Edge* old) {
    if (old == nullptr) {
        return !lane.width;
    }
    return old->width == lane.width && !has(lane.flags, lane_flag::measuredOnSite) &&
           !std::ranges::is_permutation(lane.path, old->path);
}

void measureChangedLanes(const Project& before, Project& after) {
    std::map<LaneKey, const Edge*> oldLanes;
    for (const Edge& edge : before.network.edges) {
        oldLanes[keyOf(edge)] = &edge;
        oldLanes[{edge.to, edge.from}] = &edge;
    }
    std::map<std::string, std::shared_ptr<const FloorPlan>> plans;
    for (Edge& edge : after.network.edges) {
        const Edge* old = oldLanes[keyOf(edge)];
        if (!needsMeasuring(edge, old)) {
            continue;
        }
        const Floor* floor = after.findFloor(after.network.findNode(edge.from)->floor);
        const Floor* earlier = before.findFloor(floor->id);
        const bool floorMoved = old != nullptr && earlier != nullptr && earlier->plan != floor->plan;
        if (!floor->plan || floorMoved || floor->id != after.network.findNode(edge.to)->floor) {
            continue;
        }
        auto& plan = plans[floor->id];
        if (!plan) {
            plan = mendedPlan(*floor);
        }
        edge.width.reset();
        if (const double width = leastClearWidth(*plan, edge.path); width > 0) {
            edge.width = width;
        }
        if (old == nullptr && edge.kind == EdgeKind::Corridor && doorOf(after.network, floor->id, edge) != nullptr) {
            edge.kind = EdgeKind::Door;
        }
    }
}

/// A built node that the user's work depends on may not have been built again. It is joined to the new lanes.
void connectKeptNodes(Project& project, const Network& fresh) {
    for (const Node& old : project.built.nodes) {
        if (fresh.findNode(old.id) != nullptr || project.network.findNode(old.id) == nullptr) {
            continue;
        }
        std::set<std::string> neighbours;
        for (const Edge& edge : project.network.edges) {
            if (edge.from == old.id) {
                neighbours.insert(edge.to);
            } else if (edge.to == old.id) {
                neighbours.insert(edge.from);
            }
        }
        connectToLanes(project.network, markedPlan(*project.findFloor(old.floor)).get(),
                       project.networkOptions.robotRadius, old.id, neighbours);
    }
}

/// Whether a floor's rooms came with its lanes, so that none are to be found.
bool hasGivenRooms(const Project& project, const Floor& floor) {
    const auto isHere = [&](const Room& room) { return room.floor == floor.id; };
    return !floor.proposeLanes && std::ranges::any_of(project.network.rooms, isHere) &&
           std::ranges::none_of(project.built.rooms, isHere);
}

/// What is built from the plans alone, before the user's work is merged into it.
struct FreshNetwork {
    Network network;
    std::map<std::string, Network> proposals; ///< For the floors whose given lanes are to be completed.
};

FreshNetwork buildFromPlans(const Project& project, BuildReport& report, const Progress& progress) {
    const double radius = project.networkOptions.robotRadius;
    const bool several = project.floors.size() > 1;
    FreshNetwork fresh;
    LandingJoiner landings;
    for (std::size_t index = 0; index < project.floors.size(); ++index) {
        const Floor& floor = project.floors[index];
        const auto plan = mendedPlan(floor);
        if (!plan || hasGivenRooms(project, floor)) {
            continue;
        }
        // Messages name the floor only if there are several.
        BuiltNetwork built = blamingFile(several ? floor.name : "", [&] {
            return buildNetwork(*plan, floor.id, project.networkOptions, progress.step(index, project.floors.size()));
        });
        report.roomImages[floor.id] = std::move(built.roomImage);
        // This keeps the floors' ids apart until inheritIds renames them all.
        const std::string idPrefix = fmt::format("{} ", index);
        if (floor.proposeLanes) {
            addPlanExits(built.network, *plan, radius, floor.id);
            if (several) {
                landings.addFloor(built.network, floor, *plan, radius, idPrefix, report.warnings);
            }
            addDetours(built.network, *plan, floor.marks, radius);
        } else {
            if (floor.completeLanes) {
                fresh.proposals[floor.id] = built.network;
            }
            built.network = {.rooms = built.network.rooms};
            for (Room& room : built.network.rooms) {
                room.node.clear();
            }
        }
        prefixIds(built.network, idPrefix);
        appendNetwork(fresh.network, std::move(built.network));
    }
    landings.join(fresh.network, report.warnings);
    refreshNodeKinds(fresh.network);
    return fresh;
}

void completeGivenLanes(Project& project, const FreshNetwork& fresh, Warnings& warnings) {
    std::size_t reached = 0;
    for (const auto& [id, proposal] : fresh.proposals) {
        Floor& floor = floorCalled(project, id);
        reached +=
            addLanesToRooms(project.network, id, proposal, *markedPlan(floor), project.networkOptions.robotRadius);
        floor.completeLanes = false;
    }
    if (reached > 0) {
        warnings.push_back(
            fmt::format("Lanes were added to {} that the file's own do not lead into.", counted(reached, "room")));
    }
}

/// As the network stands after the user's mending, and with the names that its rooms then have.
void warnOfRoomsWithoutLanes(const Project& project, Warnings& warnings) {
    const std::vector<int> parts = Graph(project.network).parts();
    for (const Floor& floor : project.floors) {
        std::vector<std::string> closed;
        for (const Room& room : project.network.rooms) {
            if (room.floor == floor.id && room.node.empty() && !room.ignored) {
                closed.push_back(room.name);
            }
        }
        std::set<int> partsHere;
        for (std::size_t node = 0; node < parts.size(); ++node) {
            if (project.network.nodes[node].floor == floor.id) {
                partsHere.insert(parts[node]);
            }
        }
        const std::string prefix = project.floors.size() > 1 ? floor.name + ": " : "";
        if (floor.proposeLanes && !closed.empty()) {
            warnings.push_back(fmt::format("{}A robot of radius {} m cannot get into {}: {}.", prefix,
                                           project.networkOptions.robotRadius, counted(closed.size(), "room"),
                                           listed(closed)));
        }
        if (floor.proposeLanes && partsHere.size() > 1) {
            warnings.push_back(fmt::format("{}The network has {} parts with no way between them for this robot.",
                                           prefix, partsHere.size()));
        }
    }
}

} // namespace

BuildReport buildProjectNetwork(Project& project, const Progress& progress) {
    const Project before = project;
    BuildReport report;
    FreshNetwork fresh = buildFromPlans(project, report, progress);
    inheritIds(fresh.network, project.built, project.network);
    keepRoomNumbers(fresh.network, project);
    project.network = mergeEdits(project.built, project.network, fresh.network);
    connectKeptNodes(project, fresh.network);
    completeGivenLanes(project, fresh, report.warnings);
    project.built = std::move(fresh.network);
    settleEdit(before, project);
    warnOfRoomsWithoutLanes(project, report.warnings);
    if (const std::size_t lost = before.round.tasks.size() - project.round.tasks.size(); lost > 0) {
        report.warnings.push_back(
            fmt::format("{} left the round, because the network has no place there now.", counted(lost, "task")));
    }
    return report;
}

std::string addPlace(Project& project, const std::string& floor, Point2 position) {
    const Floor& on = floorCalled(project, floor);
    return findOrAddNode(project.network, markedPlan(on).get(), project.networkOptions.robotRadius, on.id, position);
}

double standingRoomOf(const Project& project) {
    double radius = project.networkOptions.robotRadius;
    for (const Robot& robot : project.round.robots) {
        radius = std::max(radius, robot.width / 2);
    }
    return radius + turningMargin;
}

std::string addStop(Project& project, const std::string& floor, Point2 position) {
    const double passingRadius = standingRoomOf(project) - passingAllowance;
    const Floor& on = floorCalled(project, floor);
    return findOrAddNode(project.network, markedPlan(on).get(), project.networkOptions.robotRadius, on.id, position,
                         passingRadius);
}

Edge& joinFloors(Project& project, const std::string& from, const std::string& to, EdgeKind kind) {
    const auto elevationOf = [&](const std::string& node) {
        return floorCalled(project, nodeCalled(project.network, node).floor).elevation;
    };
    // Building the network may have joined them already, by what the plans show.
    const Node& lower = nodeCalled(project.network, from);
    const Node& upper = nodeCalled(project.network, to);
    if (const Edge* built = findLane(project.built, {lower.id, upper.id});
        built != nullptr && lower.floor != upper.floor) {
        removeParts(project.network, {}, {keyOf(*built), {built->to, built->from}});
    }
    return joinFloors(project.network, from, to, kind, elevationOf(to) - elevationOf(from));
}

void settleEdit(const Project& before, Project& after) {
    flagKeepOutLanes(after);
    if (after.network != before.network) {
        settleDoorLanes(before, after);
        measureChangedLanes(before, after);
        refreshNodeKinds(after.network);
        assignRoomNodes(after.network);
        dropUnknownNodes(after);
        judgeMendedBarriers(after, before.network);
    }
    settleTours(before, after);
    settleHandHeld(before, after);
    settleRegister(after);
}

} // namespace thermarover
