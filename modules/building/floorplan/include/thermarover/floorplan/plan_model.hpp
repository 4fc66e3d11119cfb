#pragma once

#include "thermarover/network/network.hpp"

/// What a building model or a drawing says about a floor, and its greys cannot. Points are in the plan's own frame.
namespace thermarover {

struct PlanRoom {
    std::string globalId;
    std::string number;
    std::string name;
    std::vector<Polyline> outline; ///< Closed rings; those inside another are holes.
    double height = 0;             ///< Up to its ceiling; 0 if that is not known.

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
    std::string
        globalId;  ///< Of the stairs, ramp or lift. Its landings on other floors have the same. Empty on a drawing.
    int order = 0; ///< Among those, from the lowest up.
    EdgeKind kind = EdgeKind::Stairs;
    Point2 position;

    friend bool operator==(const PlanLanding&, const PlanLanding&) = default;
};

/// Something that thermographers look at, such as a radiator or a distribution board.
struct PlanEquipment {
    std::string globalId;
    std::string kind; ///< In ordinary words, such as "Radiator".
    std::string name;
    Point2 position;   ///< Of its middle.
    double height = 0; ///< Of its middle, above the floor.

    friend bool operator==(const PlanEquipment&, const PlanEquipment&) = default;
};

/// A wall, window or column as an upright prism.
struct PlanSolid {
    enum class Kind { Wall, Window, Column };

    Kind kind = Kind::Wall;
    std::string globalId;
    std::vector<Polyline> outline;
    double bottom = 0; ///< Above the floor, as is the next.
    double top = 0;

    friend bool operator==(const PlanSolid&, const PlanSolid&) = default;
};

inline constexpr EnumNames<PlanSolid::Kind, 3> planSolidKindNames{{"wall", "window", "column"}};

/// Where a plan lay in its building model, which stays known when the plan is moved.
struct ModelPlacement {
    Pose2 T_model_plan;
    double elevation = 0;

    friend bool operator==(const ModelPlacement&, const ModelPlacement&) = default;
};

/// Empty for a robot's map. If it has rooms, no other rooms or doors are searched for.
struct PlanModel {
    std::vector<PlanRoom> rooms; ///< Where two overlap, the floor belongs to the later one.
    std::vector<PlanDoor> doors;
    std::vector<PlanLanding> landings;
    std::vector<PlanEquipment> equipment;
    std::vector<PlanSolid> solids;
    /// Points on both sides of the walls that marks have added. A room that such a wall shuts is still a room.
    std::vector<Point2> besideAddedWalls;
    std::optional<ModelPlacement> placement;

    friend bool operator==(const PlanModel&, const PlanModel&) = default;
};

/// The area within closed rings, less that of the rings which lie inside an odd number of others.
double areaInside(std::span<const Polyline> rings);

} // namespace thermarover
