#include "thermarover/network/doorways.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

bool endsInDoorway(const Edge& lane, const Door& door) {
    // Metres from the line between the jambs: half of a thick wall.
    constexpr double deepestDoorway = 0.3;
    const Point2 along = unit(door.jambs[1] - door.jambs[0]);
    const auto isInDoorway = [&](Point2 end) {
        const Point2 offset = end - door.centre();
        return std::abs(dot(offset, along)) < door.width() / 2 && std::abs(cross(offset, along)) < deepestDoorway;
    };
    return isInDoorway(lane.path.front()) || isInDoorway(lane.path.back());
}

bool leadsThrough(const Edge& lane, const Door& door) {
    for (std::size_t point = 1; point < lane.path.size(); ++point) {
        if (segmentsCross(lane.path[point - 1], lane.path[point], door.jambs[0], door.jambs[1])) {
            return true;
        }
    }
    return false;
}

} // namespace

const Door* doorOf(const Network& network, const std::string& floor, const Edge& lane) {
    const Door* touched = nullptr;
    for (const Door& door : network.doors) {
        if (door.floor != floor || lane.path.empty()) {
            continue;
        }
        if (leadsThrough(lane, door)) {
            return &door;
        }
        if (endsInDoorway(lane, door)) {
            touched = &door;
        }
    }
    return touched;
}

const Door* doorOf(const Network& network, const Edge& lane) {
    if (lane.kind != EdgeKind::Door || network.doors.empty()) {
        return nullptr;
    }
    return doorOf(network, network.findNode(lane.from)->floor, lane);
}

std::string describeDoor(const Network& network, const Door& door) {
    std::vector<std::string> names;
    for (const std::string& id : door.rooms) {
        if (const Room* room = network.findRoom(id)) {
            names.push_back(room->name);
        }
    }
    if (names.size() > 1) {
        return fmt::format("the door between {} and {}", names[0], names[1]);
    }
    if (names.size() == 1) {
        return "the outer door of " + names[0];
    }
    return {};
}

} // namespace thermarover
