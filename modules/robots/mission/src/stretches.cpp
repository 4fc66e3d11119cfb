#include "stretches.hpp"

#include "thermarover/network/lane_filter.hpp"

#include <algorithm>

namespace thermarover::mission {
namespace {

/// Of several lanes between two nodes, the shortest that the robot may take.
Hop hopBetween(const Network& network, const std::string& from, const std::string& to, const LaneFilter& filter) {
    const Edge* best = nullptr;
    for (const Edge& lane : network.edges) {
        const bool joins = (lane.from == from && lane.to == to) || (lane.from == to && lane.to == from && !lane.oneWay);
        best = joins && filter.allows(lane) && (best == nullptr || lane.length < best->length) ? &lane : best;
    }
    if (best == nullptr) {
        throw InputError("a tour takes a lane that its robot may not use", "Allocate the round again.");
    }
    return {best, network.findNode(from), network.findNode(to)};
}

} // namespace

Polyline Hop::path() const {
    return lane->from == from->id ? lane->path : Polyline(lane->path.rbegin(), lane->path.rend());
}

Stretches stretchesOf(const Site& site, const Traffic& traffic, const Robot& robot, const Tour& tour,
                      const std::vector<LaneKey>& blocked) {
    const LaneFilter filter{robot.avoid, robot.width, blocked};
    Stretches stretches;
    auto halt = tour.halts.begin();
    for (int step = 0; step < std::ssize(tour.path); ++step) {
        if (step > 0) {
            const Hop hop = hopBetween(site.network, tour.path[step - 1], tour.path[step], filter);
            const int zone = traffic.zoneOf(*hop.lane);
            if (stretches.empty() || stretches.back().halt || stretches.back().zone != zone || hop.changesFloor() ||
                stretches.back().hops.back().changesFloor()) {
                stretches.push_back({.zone = zone});
            }
            stretches.back().hops.push_back(hop);
            stretches.back().end = hop.to;
        }
        for (; halt != tour.halts.end() && halt->step == step; ++halt) {
            if (stretches.empty() || stretches.back().halt) {
                stretches.push_back({.end = site.network.findNode(tour.path[step])});
            }
            Stretch& stretch = stretches.back();
            stretch.halt = halt->kind;
            stretch.seconds = halt->until - halt->from;
            stretch.stay = stretch.seconds;
            if (halt->kind == HaltKind::Task) {
                stretch.stay = site.round.stayAt(tour.path[step]);
                stretch.capture = site.round.captureAt(tour.path[step]);
            }
        }
    }
    return stretches;
}

std::optional<Hop> hopNear(const Network& network, const message::Place& place) {
    double least = 3;
    std::optional<Hop> nearest;
    for (const Edge& lane : network.edges) {
        if (const double away = distanceToLine(place.pose.position, lane.path); away < least) {
            const Hop hop{&lane, network.findNode(lane.from), network.findNode(lane.to)};
            if (hop.from->floor == place.floor && !hop.changesFloor()) {
                least = away;
                nearest = lane.oneWay || distanceAlong(lane.path, place.pose.position) > lengthOf(lane.path) / 2
                              ? hop
                              : Hop{&lane, hop.to, hop.from};
            }
        }
    }
    return nearest;
}

} // namespace thermarover::mission
