#pragma once

#include "thermarover/network/graph.hpp"
#include "thermarover/routing/router.hpp"

/// From a point on a floor to a place on the lanes.
namespace thermarover::guidance {

/// The distances along a route at which it passes a point, one for each time. It passes within `nearness`, and with
/// `anywhereInLane` also within half a lane's width.
std::vector<double> passesOf(const Route& route, const std::string& floor, Point2 point, double nearness,
                             bool anywhereInLane = false);

/// A node, or else a point within a lane.
struct Spot {
    int node = -1;
    LanePoint inLane;
};

/// Throws InputError if the floor has no node.
Spot spotAt(const Network& network, const Graph& graph, const FloorPose& pose, double nearness);

/// How someone most likely came from one pose to another: their line on the floor of the second, ending there.
Polyline likelyWay(const Network& network, const Graph& graph, const FloorPose& from, const FloorPose& to,
                   double nearness);

} // namespace thermarover::guidance
