#include "door_lanes.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/floorplan/measuring.hpp"
#include "thermarover/network/doorways.hpp"
#include "thermarover/network/editing.hpp"

namespace thermarover {
namespace {

bool isMeasuredOnSite(const Edge& lane) {
    return has(lane.flags, lane_flag::measuredOnSite);
}

/// A lane's measured width is that of its narrowest point, which in a doorway is a jamb or the shut outer door.
void takeDoorsWidth(const Project& project, Edge& lane) {
    // Metres from a door's middle, beyond half its width, within which the plan shows the door and not the room.
    constexpr double doorsReach = 0.3;
    const std::string& floorId = project.network.findNode(lane.from)->floor;
    const Floor* floor = project.findFloor(floorId);
    const Door* door = doorOf(project.network, floorId, lane);
    if (door == nullptr || lane.width >= door->width() || floor == nullptr || !floor->plan ||
        floorId != project.network.findNode(lane.to)->floor) {
        return;
    }
    const double atDoor = distanceAlong(lane.path, door->centre());
    const double reach = door->width() / 2 + doorsReach;
    const double length = lengthOf(lane.path);
    double width = door->width();
    for (const auto& [from, until] : {std::pair(0.0, atDoor - reach), {atDoor + reach, length}}) {
        if (from < until) {
            width = std::min(width, leastClearWidth(*mendedPlan(*floor), partOf(lane.path, from, until)));
        }
    }
    lane.kind = EdgeKind::Door;
    if (width > 0) {
        lane.width = roundedToMillimetre(width);
    }
}

/// A place in a doorway, or near one, parts the door's lane into pieces that had one width.
void shareMeasure(Network& network, const Edge& old, const Edge& edited) {
    const auto meets = [&](const Edge& lane) {
        return lane.from == old.from || lane.from == old.to || lane.to == old.from || lane.to == old.to;
    };
    const Door* door = doorOf(network, edited);
    for (Edge& other : network.edges) {
        if (&other == &edited || other.kind != EdgeKind::Door || other.width != old.width || !meets(other)) {
            continue;
        }
        const Door* its = doorOf(network, other);
        const bool isOneDoor =
            (door != nullptr || its != nullptr) && (door == its || door == nullptr || its == nullptr);
        if (!isOneDoor) {
            continue;
        }
        other.width = edited.width;
        std::erase(other.flags, lane_flag::measuredOnSite);
        if (isMeasuredOnSite(edited)) {
            other.flags.emplace_back(lane_flag::measuredOnSite);
        }
    }
}

/// No robot can stand in an outer doorway, so no lane is found to an entrance there. It gets one from just inside.
void joinEntrancesInDoorways(Project& project) {
    constexpr double inside = 0.8; // Metres.
    Network& network = project.network;
    for (const Node& node : std::vector(network.nodes)) {
        const auto meets = [&](const Edge& lane) { return lane.from == node.id || lane.to == node.id; };
        if ((!has(node.tags, place_tag::entrance) && !has(node.tags, place_tag::exit)) ||
            std::ranges::any_of(network.edges, meets)) {
            continue;
        }
        const Door* door = doorOf(network, node.floor, {.path = {node.position}});
        if (door == nullptr) {
            continue;
        }
        const Point2 across = perpendicular(unit(door->jambs[1] - door->jambs[0])) * inside;
        for (const Point2 within : {door->centre() + across, door->centre() - across}) {
            if (roomAt(network, node.floor, within) != nullptr) {
                Edge& lane = addLane(network, addStop(project, node.floor, within), node.id);
                lane.kind = EdgeKind::Door;
                lane.width = roundedToMillimetre(door->width());
            }
        }
    }
}

} // namespace

void settleDoorLanes(const Project& before, Project& after) {
    if (after.built != before.built || after.network.doors.empty()) {
        return;
    }
    std::map<LaneKey, const Edge*> oldLanes;
    for (const Edge& lane : before.network.edges) {
        oldLanes[keyOf(lane)] = &lane;
        oldLanes[{lane.to, lane.from}] = &lane;
    }
    for (Edge& lane : after.network.edges) {
        const Edge* old = oldLanes[keyOf(lane)];
        if (old == nullptr && lane.kind == EdgeKind::Corridor && !isMeasuredOnSite(lane)) {
            takeDoorsWidth(after, lane);
        } else if (old != nullptr && lane.kind == EdgeKind::Door && old->path == lane.path &&
                   (old->width != lane.width || isMeasuredOnSite(*old) != isMeasuredOnSite(lane))) {
            shareMeasure(after.network, *old, lane);
        }
    }
    joinEntrancesInDoorways(after);
}

} // namespace thermarover
