#include "thermarover/network/controllers.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/network/editing.hpp"

#include <algorithm>

namespace thermarover {
namespace {

std::string deviceNameIn(const DeviceNames& devices, const char* kind) {
    if (const auto named = devices.find(kind); named != devices.end()) {
        return named->second;
    }
    return {};
}

void setDeviceName(DeviceNames& devices, const char* kind, const std::string& name) {
    if (name.empty()) {
        devices.erase(kind);
    } else {
        devices[kind] = name;
    }
}

bool leadsThrough(const Network& network, const Edge& lane, const Door& door) {
    for (std::size_t point = 1; point < lane.path.size(); ++point) {
        if (segmentsCross(lane.path[point - 1], lane.path[point], door.jambs[0], door.jambs[1])) {
            return network.findNode(lane.from)->floor == door.floor;
        }
    }
    return false;
}

void nameLift(Network& network, const Edge& ride, const std::string& name) {
    std::set<std::string> stops{ride.from, ride.to};
    for (std::size_t known = 0; known < stops.size();) {
        known = stops.size();
        for (Edge& lane : network.edges) {
            if (lane.kind == EdgeKind::Elevator && (stops.contains(lane.from) || stops.contains(lane.to))) {
                stops.insert({lane.from, lane.to});
                setDeviceName(lane.devices, device_name::lift, name);
            }
        }
    }
    for (const std::string& stop : stops) {
        if (Node& node = nodeOf(network, stop); node.devices.contains(device_name::lift)) {
            setDeviceName(node.devices, device_name::lift, name);
        }
    }
}

} // namespace

std::string controllerNameOf(const Network& network, const Edge& lane) {
    if (lane.kind == EdgeKind::Elevator) {
        if (lane.devices.contains(device_name::lift)) {
            return lane.devices.at(device_name::lift);
        }
        return deviceNameIn(network.findNode(lane.from)->devices, device_name::lift);
    }
    for (const Door& door : network.doors) {
        if (!door.name.empty() && leadsThrough(network, lane, door)) {
            return door.name;
        }
    }
    return deviceNameIn(lane.devices, device_name::door);
}

void setControllerName(Network& network, const Edge& lane, const std::string& name) {
    if (lane.kind == EdgeKind::Elevator) {
        nameLift(network, lane, name);
        return;
    }
    const auto isItsDoor = [&](const Door& door) { return !door.name.empty() && leadsThrough(network, lane, door); };
    if (const auto door = std::ranges::find_if(network.doors, isItsDoor); door != network.doors.end()) {
        door->name = name;
    } else if (lane.kind == EdgeKind::Door) {
        setDeviceName(laneOf(network, keyOf(lane)).devices, device_name::door, name);
    } else {
        throw InputError("this lane is neither a lift nor a door", "Change its kind first.");
    }
}

} // namespace thermarover
