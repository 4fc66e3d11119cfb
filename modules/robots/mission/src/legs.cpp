#include "legs.hpp"

#include "thermarover/network/lane_filter.hpp"

#include <algorithm>

namespace thermarover::mission {
namespace {

/// Of several lanes between two nodes, the shortest that the robot may take.
Hop hopBetween(const Network& network, const std::string& from, const std::string& to, const LaneFilter& filter) {
    const Edge* best = nullptr;
    for (const Edge& lane : network.edges) {
        const bool joins = (lane.from == from && lane.to == to) || (lane.from == to && lane.to == from && !lane.oneWay);
        if (joins && filter.allows(lane) && (best == nullptr || lane.length < best->length)) {
            best = &lane;
        }
    }
    if (best == nullptr) {
        throw InputError("a tour takes a lane that its robot may not use", "Allocate the round again.");
    }
    return {best, network.findNode(from), network.findNode(to)};
}

} // namespace

Polyline Hop::path() const {
    if (lane->from == from->id) {
        return lane->path;
    }
    return {lane->path.rbegin(), lane->path.rend()};
}

Legs legsOf(const Site& site, const Traffic& traffic, const Robot& robot, const Tour& tour,
            const std::vector<LaneKey>& blocked) {
    const LaneFilter filter{robot.avoid, robot.width, blocked};
    Legs legs;
    auto halt = tour.halts.begin();
    for (int step = 0; step < std::ssize(tour.path); ++step) {
        if (step > 0) {
            const Hop hop = hopBetween(site.network, tour.path[step - 1], tour.path[step], filter);
            const int zone = traffic.zoneOf(*hop.lane);
            if (legs.empty() || legs.back().halt || legs.back().zone != zone || hop.changesFloor() ||
                legs.back().hops.back().changesFloor()) {
                legs.push_back({.zone = zone});
            }
            legs.back().hops.push_back(hop);
            legs.back().end = hop.to;
        }
        for (; halt != tour.halts.end() && halt->step == step; ++halt) {
            if (legs.empty() || legs.back().halt) {
                legs.push_back({.end = site.network.findNode(tour.path[step])});
            }
            Leg& leg = legs.back();
            leg.halt = halt->kind;
            leg.seconds = halt->until - halt->from;
            leg.stay = leg.seconds;
            if (halt->kind == HaltKind::Task) {
                leg.stay = site.round.stayAt(tour.path[step]);
                leg.capture = site.round.captureAt(tour.path[step]);
            }
        }
    }
    return legs;
}

std::optional<Hop> hopNear(const Network& network, const message::Place& place) {
    constexpr double farthestFromLane = 3; // Metres.
    double least = farthestFromLane;
    std::optional<Hop> nearest;
    for (const Edge& lane : network.edges) {
        if (const double away = distanceToLine(place.pose.position, lane.path); away < least) {
            const Hop hop{&lane, network.findNode(lane.from), network.findNode(lane.to)};
            if (hop.from->floor == place.floor && !hop.changesFloor()) {
                least = away;
                const bool forwards =
                    lane.oneWay || distanceAlong(lane.path, place.pose.position) > lengthOf(lane.path) / 2;
                nearest = forwards ? hop : hop.reversed();
            }
        }
    }
    return nearest;
}

} // namespace thermarover::mission
