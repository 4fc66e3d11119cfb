#pragma once

#include "shapes.hpp"

#include "thermarover/floorplan/floor_plan.hpp"

namespace thermarover::bim {

/// Metres above the floor. What begins lower is in the way of a person, and so of every robot.
inline constexpr double headroom = 1.9;
/// Metres. Models are this vague about a floor's build-up, so nothing lower counts as a step.
inline constexpr double floorTolerance = 0.25;

struct LevelRoom {
    PlanRoom room; ///< In the model's frame.
    Interval heights;
    double area = 0;
    bool lift = false;
};

/// A storey that has rooms.
struct Level {
    Storey storey;
    double surface = 0;           ///< The height of most of its floor.
    std::vector<LevelRoom> rooms; ///< From the largest down, so that one inside another comes later.
    bool roomsFromWalls = false;
    std::vector<PlanLanding> landings;

    /// The smallest room that holds the point, or null.
    const LevelRoom* roomAt(Point2 point) const;
    void addRoom(LevelRoom room);
};

/// The storeys that have rooms, from the lowest up. A storey with doors but no spaces gets its rooms from its walls.
std::vector<Level> levelsOf(const Model& model, Warnings& warnings);

/// The index of the level whose floor is nearest to a height, if that is within `tolerance`.
std::optional<std::size_t> levelNear(const std::vector<Level>& levels, double height, double tolerance);

/// What the elements of a kind cover at the height of a plan's section through a floor at `surface`.
std::vector<Shape> sectionsOf(const Model& model, ElementKind kind, double surface);

/// For messages: an element's name, or else its GlobalId.
const std::string& labelOf(const Element& element);

} // namespace thermarover::bim
