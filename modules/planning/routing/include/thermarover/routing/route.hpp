#pragma once

#include "thermarover/routing/rules.hpp"

namespace thermarover {

/// A way through the building. Distances along it count from its start, in the lengths of its lanes.
struct Route {
    std::vector<Node> path;        ///< Every node passed.
    std::vector<Edge> lanes;       ///< One fewer than the nodes, each turned to run the way that it is travelled.
    std::vector<int> stops;        ///< For each stop on the way, an index into the path.
    std::optional<double> heading; ///< At the start, in radians from +x.
    bool startsInLane = false;     ///< The first lane is only what is left of one, and the first node lies behind.

    double length = 0;
    double cost = 0;
    double duration = 0;
    int turns = 0;
    std::vector<Barrier> unverified;
    bool endsInShelter = false; ///< In an emergency, at a place where one is to wait for help.

    std::vector<std::string> nodeIds() const;
    /// In the order entered. A floor that a lift or stair only passes is left out.
    std::vector<std::string> floors() const;
    double distanceTo(std::size_t node) const;

    friend bool operator==(const Route&, const Route&) = default;
};

struct FloorPose {
    std::string floor;
    Point2 position;
    std::optional<double> heading; ///< Radians from +x; absent where it is not known.
};

/// Where one is, and which way one faces, after `along` metres.
FloorPose poseAlong(const Route& route, double along);

/// A piece of a way that lies on one floor.
struct FloorSegment {
    std::string floor;
    Polyline line;
};

std::vector<FloorSegment> floorSegmentsOf(const Route& route, double from = 0, double until = infinity);

} // namespace thermarover
