#pragma once

#include "thermarover/network/network.hpp"

/// What a building model says about a floor, and a picture of it cannot. Points are in the plan's own frame.
namespace thermarover {

struct PlanRoom {
    std::string globalId;
    std::string number;
    std::string name;
    std::vector<Polyline> outline; ///< Closed rings; those inside another are holes.

    friend bool operator==(const PlanRoom&, const PlanRoom&) = default;
};

struct PlanDoor {
    std::string globalId;
    std::array<Point2, 2> jambs; ///< As far apart as its clear width.
    DoorOperation operation = DoorOperation::Unknown;
    std::optional<bool> automatic;

    friend bool operator==(const PlanDoor&, const PlanDoor&) = default;
};

/// Where stairs, a ramp or a lift meet the floor.
struct PlanLanding {
    std::string globalId; ///< Of the stairs, ramp or lift. Its landings on other floors have the same.
    int order = 0;        ///< Among those, from the lowest up.
    EdgeKind kind = EdgeKind::Stairs;
    Point2 position;

    friend bool operator==(const PlanLanding&, const PlanLanding&) = default;
};

/// Empty for a plan that is only a picture. Rooms and doors that are given here are not searched for.
struct PlanModel {
    std::vector<PlanRoom> rooms; ///< Where two overlap, the floor belongs to the later one.
    std::vector<PlanDoor> doors;
    std::vector<PlanLanding> landings;

    friend bool operator==(const PlanModel&, const PlanModel&) = default;
};

/// The area within closed rings, less that of the rings which lie inside an odd number of others.
double areaInside(std::span<const Polyline> rings);

} // namespace thermarover
