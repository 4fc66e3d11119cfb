#include "thermarover/mission/traffic.hpp"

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

Traffic::Traffic(const Site& site)
    : site_(site), widest_(2 * site.robotRadius), zones_(site.network.edges.size(), noZone) {
    const Network& network = site.network;
    for (const Robot& robot : site.round.robots) {
        widest_ = std::max(widest_, robot.width);
        passingPlaces_.insert(site.round.depotOf(robot));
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
        if (!isOnFloor || isInCabin(lane) || isSingleWidth(lane, widest_)) {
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

std::optional<Point2> Traffic::bayAt(const Node& node) const {
    constexpr double back = 1.2;           // Metres along the lane from the node.
    constexpr double sideClearance = 0.05; // Metres from the lane's middle to the robot's side.
    for (const Edge& lane : site_.network.edges) {
        const double length = lengthOf(lane.path);
        if ((lane.from == node.id || lane.to == node.id) && zoneOf(lane) == noZone && length > back) {
            const Point2 point = pointAlong(lane.path, lane.from == node.id ? back : length - back);
            // Only a lane of known width is sure to have room beside its middle.
            double aside = 0;
            if (lane.width) {
                aside = widest_ / 2 + sideClearance;
            }
            return point + perpendicular(unit(point - node.position)) * aside;
        }
    }
    return std::nullopt;
}

bool Traffic::claim(const std::string& robot, int zone) {
    if (zone == noZone) {
        release(robot);
        return true;
    }
    std::deque<std::string>& queue = queues_[zone];
    if (std::ranges::find(queue, robot) == queue.end()) {
        release(robot);
        queue.push_back(robot);
    }
    return queue.front() == robot;
}

void Traffic::release(const std::string& robot) {
    for (auto& queue : queues_) {
        std::erase(queue.second, robot);
    }
}

} // namespace thermarover
