#pragma once

#include "thermarover/routing/route.hpp"

#include <memory>

namespace thermarover {

namespace routing {
class Ways;
} // namespace routing

/// One node, or whichever node with a tag is best reached.
struct Goal {
    std::string node;
    std::string tag;

    friend bool operator==(const Goal&, const Goal&) = default;
};

struct RouteRequest {
    std::string from;
    Goal to;
    std::vector<Goal> stops;       ///< In order.
    std::optional<double> heading; ///< Radians from +x.
    bool fewestTurns = false;      ///< The least cost then decides only among routes with equally few.
    std::vector<LaneKey> blocked;  ///< Closed in both directions.

    friend bool operator==(const RouteRequest&, const RouteRequest&) = default;
};

/// Whether a route to the nearest exit or shelter takes a lift that would be out in an emergency.
bool isUnfitForEmergency(const Route& route, const RouteRequest& request);

/// What to tell someone in an emergency of their route, a sentence each: that it ends in a shelter and not at the exit
/// that they wanted, that it takes an ordinary lift, and which of the kinds and flags that they dislike it has.
Warnings emergencyCautionsOf(const Route& route, const Goal& wanted, const std::vector<std::string>& disliked = {});

/// A point within a lane.
struct LanePoint {
    std::size_t lane = 0; ///< An index into the network's edges.
    double share = 0;     ///< From 0 at its first node to 1 at its second.
};

struct Alternative {
    enum class Merit { LeastCost, FewestTurns, OtherLanes };

    Merit merit = Merit::LeastCost;
    Route route;
};

/// Finds routes under one set of rules (docs/routes.md). The network must outlive it and stay as it is.
/// Its functions may be called from several threads at once.
class Router {
public:
    Router(const Network& network, RouteRules rules);

    const Network& network() const;
    const RouteRules& rules() const;

    bool allows(const Edge& lane) const;

    /// The best route; of equally cheap ones, one with few turns. Throws InputError for an unknown node, and
    /// NoRoute with what stands in the way.
    /// In an emergency, whoever can reach no exit is led to a shelter, and failing that to an exit by an ordinary lift.
    Route find(const RouteRequest& request) const;

    /// The same from within a lane, in place of the request's start. Whoever is in a lane that is blocked or not for
    /// them leaves it the way they came, which is against the request's heading.
    Route findFrom(const LanePoint& point, const RouteRequest& request) const;

    /// The route of `find`, followed by up to two others: the best by the other criterion (cost or turns), and one on
    /// mostly different lanes.
    std::vector<Alternative> alternatives(const RouteRequest& request) const;

private:
    Route findAsAsked(const RouteRequest& request) const;
    std::optional<Route> findLastResort(const RouteRequest& request) const;

    std::shared_ptr<const routing::Ways> ways_;
};

} // namespace thermarover
