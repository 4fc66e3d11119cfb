#include "thermarover/routing/router.hpp"

#include "barriers.hpp"
#include "judging.hpp"
#include "turning.hpp"

#include "thermarover/network/lane_filter.hpp"

namespace thermarover {
namespace routing {
namespace {

/// An alternative route is offered if it shares less than this part of its length with the earlier ones, and costs at
/// most this many times as much as the first.
constexpr double mostShared = 0.75;
constexpr double mostStretch = 1.8;
/// The factor on the cost of the earlier routes' lanes while an alternative is sought.
constexpr double takenLanePenalty = 2 * mostStretch;

/// A lane's direction at a point is taken between the points this many metres before and after it.
constexpr double tangentReach = 0.01;

Alternative::Merit meritSought(const RouteRequest& request) {
    if (request.fewestTurns) {
        return Alternative::Merit::FewestTurns;
    }
    return Alternative::Merit::LeastCost;
}

bool isNoWorse(const Route& route, const Route& other, const RouteRequest& request) {
    if (route.endsInShelter != other.endsInShelter) {
        return route.endsInShelter == (request.to.tag == place_tag::shelter);
    }
    if (request.fewestTurns && route.turns != other.turns) {
        return route.turns < other.turns;
    }
    return route.cost <= other.cost;
}

Query queryOf(const Ways& ways, const RouteRequest& request) {
    Query query{.start = ways.nodeOf(request.from),
                .heading = headingVector(request.heading),
                .costs = ways.costsWithout(request.blocked),
                .fewestTurns = request.fewestTurns};
    for (const Goal& stop : request.stops) {
        query.targets.push_back(ways.nodesOf(stop));
    }
    query.targets.push_back(ways.nodesOf(request.to));
    return query;
}

/// Fills in what follows from the lanes, but for the cost.
void measure(Route& route, const Ways& ways) {
    const Profile& profile = ways.rules.profile;
    route.turns = static_cast<int>(turnsOf(route).size());
    route.length = route.distanceTo(route.lanes.size());
    route.duration = turnTime * route.turns;
    route.unverified = aboutTurnsWith(Space::Unknown, ways, route);
    for (std::size_t index = 0; index < route.lanes.size(); ++index) {
        const Edge& lane = route.lanes[index];
        const bool boards =
            lane.kind == EdgeKind::Elevator && (index == 0 || route.lanes[index - 1].kind != EdgeKind::Elevator);
        double time = timeAlong(lane, profile);
        if (boards) {
            time += liftWait;
        }
        route.duration += time;
        std::string doubt = doubtAbout(lane, route.path[index].floor != route.path[index + 1].floor, profile);
        if (!doubt.empty()) {
            route.unverified.push_back({.lanes = {keyOf(lane)}, .objection = std::move(doubt)});
        }
    }
}

std::optional<Route> routeOf(const Ways& ways, const Query& query, std::optional<double> heading) {
    const std::optional<FoundWay> found = searchWays(ways, query);
    if (!found) {
        return std::nullopt;
    }
    Route route{.path = {ways.network.nodes[query.start]}, .stops = found->stops, .heading = heading};
    for (const int way : found->ways) {
        route.path.push_back(ways.network.nodes[ways.to[way]]);
        route.lanes.push_back(ways.laneOf(way));
        route.cost += ways.cost[way];
    }
    measure(route, ways);
    return route;
}

/// The route that begins with the last `share` of `lane`, which is turned the way that it is travelled.
Route routeThrough(const Router& router, const Ways& ways, Edge lane, double share, const RouteRequest& request) {
    const double cost = share * costOf(lane, ways.rules);
    const auto directions = directionsOf(lane, ways.changesFloor(lane));
    RouteRequest onward = request;
    onward.from = lane.to;
    if (!directions.empty()) {
        onward.heading = std::atan2(directions.back().second.y, directions.back().second.x);
    }
    Route route = router.find(onward);
    lane.path = partOf(lane.path, (1 - share) * lengthOf(lane.path), infinity);
    lane.length *= share;
    route.path.insert(route.path.begin(), ways.network.nodes[ways.nodeOf(lane.from)]);
    route.lanes.insert(route.lanes.begin(), std::move(lane));
    for (int& stop : route.stops) {
        ++stop;
    }
    route.cost += cost;
    route.heading = request.heading;
    route.startsInLane = true;
    measure(route, ways);
    return route;
}

std::set<LaneKey> lanesOf(const std::vector<Alternative>& alternatives) {
    std::set<LaneKey> lanes;
    for (const Alternative& alternative : alternatives) {
        for (const Edge& lane : alternative.route.lanes) {
            lanes.insert({keyOf(lane), {lane.to, lane.from}});
        }
    }
    return lanes;
}

/// The penalty method for alternative routes: makes the lanes of the earlier ones dearer, and searches again.
std::optional<Route> penaltyMethodRoute(const Ways& ways, const RouteRequest& request,
                                        const std::vector<Alternative>& earlier) {
    const std::set<LaneKey> taken = lanesOf(earlier);
    Query query = queryOf(ways, request);
    query.fewestTurns = false;
    for (const auto& [from, to] : taken) {
        for (const int way : ways.into(ways.nodeOf(to))) {
            if (ways.network.nodes[ways.from[way]].id == from) {
                query.costs[way] *= takenLanePenalty;
            }
        }
    }
    std::optional<Route> route = routeOf(ways, query, request.heading);
    double shared = 0;
    for (const Edge& lane : route->lanes) {
        if (taken.contains(keyOf(lane))) {
            shared += lane.length;
        }
    }
    if (shared < mostShared * route->length && route->cost <= mostStretch * earlier.front().route.cost) {
        return route;
    }
    return std::nullopt;
}

} // namespace
} // namespace routing

bool isUnfitForEmergency(const Route& route, const RouteRequest& request) {
    return (request.to.tag == place_tag::exit || request.to.tag == place_tag::shelter) &&
           std::any_of(route.lanes.begin(), route.lanes.end(),
                       [](const Edge& lane) { return !routing::objectionTo(lane, {.emergency = true}).empty(); });
}

Router::Router(const Network& network, RouteRules rules)
    : ways_(std::make_shared<routing::Ways>(network, std::move(rules))) {}

const Network& Router::network() const {
    return ways_->network;
}

const RouteRules& Router::rules() const {
    return ways_->rules;
}

bool Router::allows(const Edge& lane) const {
    return routing::objectionTo(lane, rules()).empty();
}

Route Router::find(const RouteRequest& request) const {
    try {
        Route route = findAsAsked(request);
        route.endsInShelter = rules().emergency && request.to.tag == place_tag::shelter;
        return route;
    } catch (const NoRoute&) {
        if (auto route = findLastResort(request)) {
            return std::move(*route);
        }
        throw;
    }
}

Route Router::findAsAsked(const RouteRequest& request) const {
    routing::Query query = routing::queryOf(*ways_, request);
    if (auto route = routing::routeOf(*ways_, query, request.heading)) {
        return std::move(*route);
    }
    query.heedsSpace = false;
    routing::failRoute(*ways_, request, routing::routeOf(*ways_, query, request.heading));
}

std::optional<Route> Router::findLastResort(const RouteRequest& request) const {
    if (!rules().emergency || (request.to.tag != place_tag::exit && request.to.tag != place_tag::shelter)) {
        return std::nullopt;
    }
    const auto routeTo = [&](const routing::Ways& ways, const char* tag) -> std::optional<Route> {
        RouteRequest other = request;
        other.to = {.tag = tag};
        if (ways.nodesOf(other.to).empty()) {
            return std::nullopt;
        }
        return routing::routeOf(ways, routing::queryOf(ways, other), request.heading);
    };
    if (auto route = routeTo(*ways_, place_tag::shelter)) {
        route->endsInShelter = true;
        return route;
    }
    if (auto route = routeTo(*ways_, place_tag::exit)) {
        return route;
    }
    RouteRules withLifts = rules();
    withLifts.emergency = false;
    return routeTo(routing::Ways(network(), withLifts), place_tag::exit);
}

Route Router::findFrom(const LanePoint& point, const RouteRequest& request) const {
    using namespace routing;
    Edge ahead = network().edges.at(point.lane);
    const double along = point.share * lengthOf(ahead.path);
    const Point2 direction =
        pointAlong(ahead.path, along + tangentReach) - pointAlong(ahead.path, along - tangentReach);
    const bool against = request.heading && dot(direction, directionAt(*request.heading)) < 0;
    Edge back = ahead;
    double shareAhead = 1 - point.share;
    if (against) {
        reverseLane(ahead);
        shareAhead = point.share;
    } else {
        reverseLane(back);
    }

    // First try to go on. Turning round is tried too, unless the lane is one-way or known to be too narrow for it.
    const bool open = allows(ahead) && !isBlocked(ahead, request.blocked);
    const bool cramped = request.heading && ahead.width.value_or(0) < rules().profile.turningSpace;
    std::optional<Route> onward;
    std::exception_ptr refusal;
    if (open && !(ahead.oneWay && against)) {
        try {
            onward = routeThrough(*this, *ways_, ahead, shareAhead, request);
        } catch (const NoRoute&) {
            refusal = std::current_exception();
        }
    }
    if (onward && (ahead.oneWay || (cramped && ahead.width))) {
        return *onward;
    }
    if (refusal && ahead.oneWay) {
        std::rethrow_exception(refusal);
    }
    try {
        Route route = routeThrough(*this, *ways_, back, 1 - shareAhead, request);
        if (cramped) {
            route.unverified.push_back({.lanes = {keyOf(back)}, .objection = "may be too narrow to turn round in"});
        }
        if (onward && isNoWorse(*onward, route, request)) {
            return *onward;
        }
        return route;
    } catch (const NoRoute&) {
        if (!onward) {
            throw;
        }
        return *onward;
    }
}

std::vector<Alternative> Router::alternatives(const RouteRequest& request) const {
    std::vector<Alternative> found{{routing::meritSought(request), find(request)}};
    if (rules().emergency && !emergencyCautionsOf(found.front().route, request.to).empty()) {
        return found;
    }
    RouteRequest otherwise = request;
    otherwise.fewestTurns = !request.fewestTurns;
    if (Route route = find(otherwise); route.turns != found.front().route.turns) {
        found.push_back({routing::meritSought(otherwise), std::move(route)});
    }
    if (auto route = routing::penaltyMethodRoute(*ways_, request, found)) {
        found.push_back({Alternative::Merit::OtherLanes, std::move(*route)});
    }
    return found;
}

} // namespace thermarover
