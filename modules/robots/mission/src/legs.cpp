#include "legs.hpp"

#include "thermarover/network/graph.hpp"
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

/// Whether a leg can go on with this hop. Floors that a called lift only passes are part of one ride.
bool goesOn(const Leg& leg, const Hop& hop, int zone, const std::optional<Passage>& passage) {
    if (leg.halt || leg.zone != zone) {
        return false;
    }
    if (hop.changesFloor() || leg.isRide()) {
        return hop.changesFloor() && leg.isRide() && passage && leg.passage;
    }
    return passage == leg.passage;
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
    const LaneFilter filter = robot.filter(blocked);
    Legs legs;
    auto halt = tour.halts.begin();
    for (int step = 0; step < std::ssize(tour.path); ++step) {
        if (step > 0) {
            const Hop hop = hopBetween(site.network, tour.path[step - 1], tour.path[step], filter);
            const int zone = traffic.zoneOf(*hop.lane);
            const std::optional<Passage> passage = traffic.passageOf(*hop.lane, hop.to->floor);
            if (legs.empty() || !goesOn(legs.back(), hop, zone, passage)) {
                legs.push_back({.zone = zone});
            }
            legs.back().hops.push_back(hop);
            legs.back().end = hop.to;
            legs.back().passage = passage;
        }
        for (; halt != tour.halts.end() && halt->step == step; ++halt) {
            // These two are only what the plan expects. The robot waits for as long as it really must.
            if (halt->kind == HaltKind::Queue || (halt->kind == HaltKind::Lift && traffic.isInLift(tour.path[step]))) {
                continue;
            }
            if (legs.empty() || legs.back().halt) {
                legs.push_back({.end = site.network.findNode(tour.path[step])});
            }
            Leg& leg = legs.back();
            leg.halt = halt->kind;
            leg.seconds = halt->until - halt->from;
            leg.stay = leg.seconds;
            leg.docks = halt->kind == HaltKind::Charge;
            if (halt->kind == HaltKind::Task) {
                leg.stay = site.round.stayAt(tour.path[step]);
                leg.capture = site.round.captureAt(tour.path[step]);
            }
        }
    }
    return legs;
}

std::optional<Tour> wayBetween(const Network& network, const Robot& robot, const std::string& from,
                               const std::string& to, const std::vector<LaneKey>& blocked) {
    const LaneFilter filter = robot.filter(blocked);
    const Graph graph(network, [&](const Edge& lane) { return filter.allows(lane) ? lane.length : infinity; });
    const int goal = *graph.findNode(to);
    const PathTree ways = graph.pathsFrom(*graph.findNode(from), goal);
    if (!std::isfinite(ways.cost[goal])) {
        return std::nullopt;
    }
    Tour tour{.path = {from}};
    for (const Arc& arc : ways.arcsTo(goal)) {
        tour.path.push_back(network.nodes[arc.to].id);
    }
    return tour;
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
