#include "thermarover/guidance/walk_through.hpp"

#include "locating.hpp"

namespace thermarover {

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
        place = route.distanceTo(stop) > here ? std::min(place, route.distanceTo(stop)) : place;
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
    for (std::size_t node = route.startsInLane ? 1 : 0; node < route.lanes.size(); ++node) {
        const double junction = route.distanceTo(node);
        const auto marker =
            junction >= guide_.guidance().along - Guide::nearness ? markerOffRouteAt(node) : std::nullopt;
        if (marker) {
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
    const Network& network = guide_.router().network();
    const Route& route = *guide_.route();
    const std::vector<std::string> onRoute = route.nodeIds();
    std::set<std::string> visited(onRoute.begin(), onRoute.end());
    const std::string& floor = route.path[node].floor;
    std::string at = route.path[node].id;
    Point2 heading = directionAt(poseAlong(route, route.distanceTo(node)).heading.value_or(0));
    while (true) {
        std::optional<Edge> best;
        const auto straightness = [&](const Edge& lane) { return dot(heading, unit(lane.path[1] - lane.path[0])); };
        for (const Edge& edge : network.edges) {
            if (edge.from == at || edge.to == at) {
                Edge lane = edge;
                if (lane.to == at) {
                    reverseLane(lane);
                }
                const bool leads = !visited.contains(lane.to) && guide_.router().allows(lane) &&
                                   network.findNode(lane.to)->floor == floor;
                best = leads && (!best || straightness(lane) > straightness(*best)) ? lane : best;
            }
        }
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
        visited.insert(at = best->to);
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
