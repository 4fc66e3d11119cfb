#include "thermarover/mission/traffic.hpp"

#include "thermarover/network/controllers.hpp"

#include <algorithm>

namespace thermarover {

Traffic::Traffic(const Site& site, Facilities* facilities)
    : site_(site), facilities_(facilities), zones_(site.network, site.round, 2 * site.robotRadius) {
    if (facilities_ != nullptr) {
        findPassages();
    }
}

void Traffic::findPassages() {
    const Network& network = site_.network;
    std::map<std::string, std::string> liftAt;
    std::map<std::string, std::vector<const Edge*>> levelLanesAt;
    for (const Edge& lane : network.edges) {
        const std::string name = controllerNameOf(network, lane);
        if (lane.kind != EdgeKind::Elevator) {
            levelLanesAt[lane.from].push_back(&lane);
            levelLanesAt[lane.to].push_back(&lane);
        }
        if (!name.empty() && lane.kind == EdgeKind::Elevator) {
            passages_[indexOf(lane)] = {Passage::Kind::Lift, name};
            liftAt[lane.from] = name;
            liftAt[lane.to] = name;
        } else if (!name.empty()) {
            passages_[indexOf(lane)] = {Passage::Kind::Door, name};
        }
    }
    // A lift's places lie in its car, so each lane to one leads through the lift's doors.
    for (const auto& [stop, name] : liftAt) {
        liftStops_.insert(stop);
        for (const Edge* lane : levelLanesAt[stop]) {
            passages_[indexOf(*lane)] = {Passage::Kind::Lift, name};
        }
    }
}

std::optional<Passage> Traffic::passageOf(const Edge& lane, const std::string& floor) const {
    const auto known = passages_.find(indexOf(lane));
    if (known == passages_.end()) {
        return std::nullopt;
    }
    Passage passage = known->second;
    if (passage.kind == Passage::Kind::Lift) {
        passage.floor = floor;
    }
    return passage;
}

std::optional<Point2> Traffic::takeBay(const std::string& robot, const Node& node) {
    constexpr double sideClearance = 0.05; // Metres from the lane's middle to the robot's side.
    constexpr double gap = 0.2;            // Metres between two robots that queue.
    constexpr int longestRow = 8;
    const double spacing = zones_.robotWidth() + gap;
    bays_.erase(robot);
    for (int place = 0; place < longestRow; ++place) {
        const double back = Zones::bayDistance + place * spacing;
        for (const Edge& lane : site_.network.edges) {
            if ((lane.from != node.id && lane.to != node.id) || zoneOf(lane) != noZone || lengthOf(lane.path) <= back) {
                continue;
            }
            Point2 bay = pointAlong(lane.path, lane.from == node.id ? back : lengthOf(lane.path) - back);
            // Only a lane of known width is sure to have room beside its middle.
            if (lane.width) {
                bay = bay + perpendicular(unit(bay - node.position)) * (zones_.robotWidth() / 2 + sideClearance);
            }
            const auto isInTheWay = [&](const auto& taken) {
                return taken.second.floor == node.floor && distance(taken.second.position, bay) < spacing - gap / 2;
            };
            if (std::ranges::none_of(bays_, isInTheWay)) {
                bays_[robot] = {node.floor, bay};
                return bay;
            }
        }
    }
    return std::nullopt;
}

bool Traffic::claim(const std::string& robot, int zone) {
    if (const auto claimed = claimed_.find(robot); claimed == claimed_.end() || claimed->second != zone) {
        release(robot);
        if (zone == noZone) {
            return true;
        }
        claimed_[robot] = zone;
        queues_[zone].push_back(robot);
    }
    return queues_[zone].front() == robot;
}

void Traffic::release(const std::string& robot) {
    if (const auto claimed = claimed_.extract(robot)) {
        std::erase(queues_[claimed.mapped()], robot);
    }
    bays_.erase(robot);
}

} // namespace thermarover
