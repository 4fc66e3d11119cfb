#include "thermarover/mission/traffic.hpp"

#include "thermarover/core/disjoint_sets.hpp"

#include <algorithm>

namespace thermarover {
namespace {

/// A room with a lift's node is the cabin unless it is larger than this, in square metres.
constexpr double largestCabin = 12;
constexpr double smallestPassingRoom = 4;

std::vector<const Room*> liftCabins(const Network& network) {
    std::vector<const Room*> cabins;
    for (const Edge& lane : network.edges) {
        for (const std::string* end : {&lane.from, &lane.to}) {
            const Node* node = lane.kind == EdgeKind::Elevator ? network.findNode(*end) : nullptr;
            const Room* room = node != nullptr ? roomAt(network, node->floor, node->position) : nullptr;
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
        const bool level =
            lane.kind == EdgeKind::Corridor || lane.kind == EdgeKind::Ramp || lane.kind == EdgeKind::Door;
        if (!level || isInCabin(lane) || (lane.width ? *lane.width < 2 * widest_ + 0.3 : lane.kind == EdgeKind::Door)) {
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
    constexpr double back = 1.2;
    for (const Edge& lane : site_.network.edges) {
        const double length = lengthOf(lane.path);
        if ((lane.from == node.id || lane.to == node.id) && zoneOf(lane) == noZone && length > back) {
            const Point2 point = pointAlong(lane.path, lane.from == node.id ? back : length - back);
            return point + perpendicular(unit(point - node.position)) * (lane.width ? widest_ / 2 + 0.05 : 0);
        }
    }
    return std::nullopt;
}

bool Traffic::claim(const std::string& robot, int zone) {
    if (zone == noZone || std::find(queues_[zone].begin(), queues_[zone].end(), robot) == queues_[zone].end()) {
        release(robot);
        if (zone == noZone) {
            return true;
        }
        queues_[zone].push_back(robot);
    }
    return queues_[zone].front() == robot;
}

void Traffic::release(const std::string& robot) {
    for (auto& queue : queues_) {
        std::erase(queue.second, robot);
    }
}

} // namespace thermarover
