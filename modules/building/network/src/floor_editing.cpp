#include "thermarover/network/floor_editing.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/editing.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace thermarover {
namespace {

/// Gives nodes, rooms or doors their new floors, and ids that `present` does not have. Returns the new ids by the old.
template <typename Item>
std::map<std::string, std::string> assignFloorsAndIds(std::vector<Item>& items, const std::vector<Item>& present,
                                                      const std::map<std::string, std::string>& floorIds) {
    std::set<std::string> taken;
    for (const Item& item : present) {
        taken.insert(item.id);
    }
    std::map<std::string, std::string> newIds;
    for (Item& item : items) {
        auto floor = floorIds.find(item.floor);
        if (floor == floorIds.end()) {
            floor = floorIds.begin();
        }
        item.floor = floor->second;
        std::string id = item.id;
        while (!taken.insert(id).second) {
            id.insert(0, item.floor + "_");
        }
        newIds[item.id] = id;
        item.id = id;
    }
    return newIds;
}

/// The 12 of "Room 12".
std::optional<double> numberInName(const Room& room, const std::string& prefix) {
    if (!room.name.starts_with(prefix)) {
        return std::nullopt;
    }
    return parseNumber(room.name.substr(prefix.size()));
}

} // namespace

void appendOntoFloors(Network& network, Network added, const std::map<std::string, std::string>& floorIds) {
    auto nodeIds = assignFloorsAndIds(added.nodes, network.nodes, floorIds);
    auto roomIds = assignFloorsAndIds(added.rooms, network.rooms, floorIds);
    assignFloorsAndIds(added.doors, network.doors, floorIds);
    for (Edge& edge : added.edges) {
        edge.from = nodeIds[edge.from];
        edge.to = nodeIds[edge.to];
    }
    for (Room& room : added.rooms) {
        room.node = nodeIds[room.node];
    }
    for (Door& door : added.doors) {
        for (std::string& room : door.rooms) {
            room = roomIds[room];
        }
    }
    appendNetwork(network, std::move(added));
}

void clearFloor(Network& network, const std::string& floor) {
    std::set<std::string> nodes;
    for (const Node& node : network.nodes) {
        if (node.floor == floor) {
            nodes.insert(node.id);
        }
    }
    removeParts(network, nodes);
    std::erase_if(network.rooms, [&](const Room& room) { return room.floor == floor; });
    std::erase_if(network.doors, [&](const Door& door) { return door.floor == floor; });
}

void moveFloor(Network& network, const std::string& floor, const Pose2& motion) {
    const auto move = [&](Point2& point) { point = roundedToMillimetre(motion * point); };
    std::set<std::string> moved;
    for (Node& node : network.nodes) {
        if (node.floor == floor) {
            move(node.position);
            moved.insert(node.id);
        }
    }
    for (Edge& edge : network.edges) {
        if (moved.contains(edge.from) && moved.contains(edge.to)) {
            std::ranges::for_each(edge.path, move);
        } else if (moved.contains(edge.from)) {
            move(edge.path.front());
        } else if (moved.contains(edge.to)) {
            move(edge.path.back());
        }
    }
    for (Room& room : network.rooms) {
        if (room.floor == floor) {
            move(room.centre);
            for (Polyline& ring : room.outline) {
                std::ranges::for_each(ring, move);
            }
        }
    }
    for (Door& door : network.doors) {
        if (door.floor == floor) {
            std::ranges::for_each(door.jambs, move);
        }
    }
}

void prefixIds(Network& network, const std::string& prefix) {
    const auto rename = [&](std::string& id) {
        if (!id.empty()) {
            id.insert(0, prefix);
        }
    };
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
        std::ranges::for_each(door.rooms, rename);
    }
}

void numberRoomsAfter(Network& floor, const Network& below) {
    for (const std::string prefix : {"Room ", "Corridor "}) {
        double last = 0;
        for (const Room& room : below.rooms) {
            last = std::max(last, numberInName(room, prefix).value_or(0));
        }
        const auto isFirst = [&](const Room& room) { return numberInName(room, prefix) == 1.0; };
        if (last == 0 || std::ranges::none_of(floor.rooms, isFirst)) {
            continue;
        }
        for (Room& room : floor.rooms) {
            if (const auto number = numberInName(room, prefix)) {
                room.name = fmt::format("{}{}", prefix, *number + last);
                if (Node* node = floor.findNode(room.node)) {
                    node->name = room.name;
                }
            }
        }
    }
}

} // namespace thermarover
