#include "thermarover/allocation/zones.hpp"

#include "thermarover/core/disjoint_sets.hpp"

#include <algorithm>

namespace thermarover {
namespace {

/// A room with a lift's node is the cabin unless it is larger than this, in square metres.
constexpr double largestCabin = 12;
/// Square metres that a room needs for two robots to pass in it.
constexpr double smallestPassingRoom = 4;
/// Metres that a lane needs beyond the width of two robots for them to pass.
constexpr double passingClearance = 0.3;

/// A lane of unknown width is taken to be wide, unless it is a door.
bool isSingleWidth(const Edge& lane, double robotWidth) {
    if (!lane.width) {
        return lane.kind == EdgeKind::Door;
    }
    return *lane.width < 2 * robotWidth + passingClearance;
}

std::vector<const Room*> liftCabins(const Network& network) {
    std::vector<const Room*> cabins;
    for (const Edge& lane : network.edges) {
        if (lane.kind != EdgeKind::Elevator) {
            continue;
        }
        for (const std::string* end : {&lane.from, &lane.to}) {
            const Node* node = network.findNode(*end);
            if (node == nullptr) {
                continue;
            }
            const Room* room = roomAt(network, node->floor, node->position);
            if (room != nullptr && room->area < largestCabin) {
                cabins.push_back(room);
            }
        }
    }
    return cabins;
}

} // namespace

Zones::Zones(const Network& network, const Round& round, double leastWidth)
    : robotWidth_(leastWidth), zones_(network.edges.size(), none) {
    for (const Robot& robot : round.robots) {
        robotWidth_ = std::max(robotWidth_, robot.width);
        passingPlaces_.insert(round.depotOf(robot));
    }
    const std::vector<const Room*> cabins = liftCabins(network);
    for (const Room& room : network.rooms) {
        if (!room.corridor && room.area >= smallestPassingRoom &&
            std::find(cabins.begin(), cabins.end(), &room) == cabins.end()) {
            passingPlaces_.insert(room.node);
        }
    }
    const auto isInCabin = [&](const Edge& lane) {
        return std::any_of(cabins.begin(), cabins.end(), [&](const Room* cabin) {
            return (insideRings(lane.path.front(), cabin->outline) || insideRings(lane.path.back(), cabin->outline)) &&
                   network.findNode(lane.from)->floor == cabin->floor;
        });
    };

    std::vector<int> narrow;
    for (const Edge& lane : network.edges) {
        const bool isOnFloor =
            lane.kind == EdgeKind::Corridor || lane.kind == EdgeKind::Ramp || lane.kind == EdgeKind::Door;
        if (!isOnFloor || isInCabin(lane) || isSingleWidth(lane, robotWidth_)) {
            narrow.push_back(static_cast<int>(&lane - network.edges.data()));
        } else {
            passingPlaces_.insert({lane.from, lane.to});
        }
    }

    DisjointSets sets(network.edges.size());
    std::map<std::string, int> firstAt;
    for (const int index : narrow) {
        const Edge& lane = network.edges[index];
        for (const std::string& end : {lane.from, lane.to}) {
            // A lift is one cabin, however roomy the floors that it passes.
            if (!isPassingPlace(end) || lane.kind == EdgeKind::Elevator) {
                sets.join(index, firstAt.try_emplace(end, index).first->second);
            }
        }
    }
    for (const int index : narrow) {
        zones_[index] = sets.find(index);
    }
}

bool Zones::empty() const {
    return std::ranges::count(zones_, none) == std::ssize(zones_);
}

} // namespace thermarover
