#include "thermarover/guidance/walk_through.hpp"

#include "locating.hpp"

#include <map>
#include <set>

namespace thermarover {
namespace {

/// Of the allowed lanes from a node to an unvisited one on this floor, the one that is most in line with a heading.
std::optional<Edge> straightestLane(const Router& router, const std::string& node, const std::string& floor,
                                    Point2 heading, const std::set<std::string>& visited) {
    const Network& network = router.network();
    const auto straightness = [&](const Edge& lane) { return dot(heading, unit(lane.path[1] - lane.path[0])); };
    std::optional<Edge> best;
    for (const Edge& edge : network.edges) {
        if (edge.from != node && edge.to != node) {
            continue;
        }
        Edge lane = edge;
        if (lane.to == node) {
            reverseLane(lane);
        }
        const bool leadsOn =
            !visited.contains(lane.to) && router.allows(lane) && network.findNode(lane.to)->floor == floor;
        if (leadsOn && (!best || straightness(lane) > straightness(*best))) {
            best = lane;
        }
    }
    return best;
}

} // namespace

WalkThrough::WalkThrough(Guide guide) : guide_(std::move(guide)), moments_{{{}, guide_.guidance()}} {}

bool WalkThrough::isOver() const {
    return !guide_.route() || !guide_.guidance().next;
}

void WalkThrough::advance(int unseen) {
    if (isOver()) {
        return;
    }
    const Route& route = *guide_.route();
    const auto& markers = guide_.markersOnRoute();
    const double here = guide_.guidance().along + Guide::nearness;
    auto next = markers.upper_bound(here);
    for (; unseen > 0 && next != markers.end(); --unseen) {
        next = markers.upper_bound(next->first + Guide::nearness);
    }
    // A stop or a destination without a marker is one that the traveller says they are at.
    double place = route.length;
    for (const int stop : route.stops) {
        if (route.distanceTo(stop) > here) {
            place = std::min(place, route.distanceTo(stop));
        }
    }
    if (next != markers.end() && next->first <= place + Guide::nearness) {
        see(next->second);
    } else {
        moments_.push_back({{}, guide_.moveTo(poseAlong(route, place))});
    }
}

bool WalkThrough::takeWrongTurn() {
    if (isOver()) {
        return false;
    }
    const Route route = *guide_.route();
    for (std::size_t node = 0; node < route.lanes.size(); ++node) {
        const double junction = route.distanceTo(node);
        const bool isBehind = (node == 0 && route.startsInLane) || junction < guide_.guidance().along - Guide::nearness;
        if (isBehind) {
            continue;
        }
        if (const auto marker = markerOffRouteAt(node)) {
            while (!isOver() && guide_.guidance().along < junction - Guide::nearness) {
                advance();
            }
            see(*marker);
            return true;
        }
    }
    return false;
}

/// The first marker along the straightest other lane that the traveller can use from a node of the route.
std::optional<int> WalkThrough::markerOffRouteAt(std::size_t node) const {
    const Route& route = *guide_.route();
    const std::vector<std::string> onRoute = route.nodeIds();
    std::set<std::string> visited(onRoute.begin(), onRoute.end());
    const std::string& floor = route.path[node].floor;
    std::string at = route.path[node].id;
    Point2 heading = directionAt(poseAlong(route, route.distanceTo(node)).heading.value_or(0));
    while (true) {
        const std::optional<Edge> best = straightestLane(guide_.router(), at, floor, heading, visited);
        if (!best) {
            return std::nullopt;
        }
        std::map<double, int> hanging;
        for (const auto& [id, marker] : guide_.markers()) {
            if (marker.floor == floor && distanceToLine(marker.anchor, best->path) <= Guide::nearness &&
                guidance::passesOf(route, floor, marker.anchor, Guide::nearness).empty()) {
                hanging.emplace(distanceAlong(best->path, marker.anchor), id);
            }
        }
        if (!hanging.empty()) {
            return hanging.begin()->second;
        }
        heading = unit(best->path.back() - best->path.front());
        at = best->to;
        visited.insert(at);
    }
}

void WalkThrough::see(int marker) {
    moments_.push_back({marker, guide_.see({marker})});
}

void WalkThrough::setBlocked(std::vector<LaneKey> blocked) {
    const std::optional<Route> before = guide_.route();
    if (const Guidance& guidance = guide_.setBlocked(std::move(blocked)); guide_.route() != before) {
        moments_.push_back({{}, guidance});
    }
}

} // namespace thermarover
