#pragma once

#include "thermarover/project/project.hpp"

/// What lies behind, over and under the rooms of a plan (docs/retrofit.md).
namespace thermarover {

/// Finds the room at a point, by bounding boxes first. The network must outlive it.
class RoomFinder {
public:
    explicit RoomFinder(const Network& network);

    /// These give null where there is none.
    const Room* at(const std::string& floor, Point2 point) const;
    /// Behind a wall. A wall with no room behind it is an outer wall.
    const Room* behind(const std::string& floor, Point2 point, Point2 outwards) const;
    /// On another floor, which may be null. Its partitions count as part of its rooms.
    const Room* covering(const Floor* other, Point2 point) const;

private:
    std::map<std::string, std::vector<std::pair<Box2, const Room*>>> rooms_;
};

/// Null for the highest and for the lowest floor.
const Floor* floorAbove(const Project& project, const Floor& floor);
const Floor* floorBelow(const Project& project, const Floor& floor);

/// The square metres that a room shares with each room of another floor. Those under null have none there.
std::map<const Room*, double> overlapsOf(const Room& room, const Floor* other, const RoomFinder& finder);

/// A short piece of a room's outline.
struct WallPiece {
    const Room* room = nullptr;
    Point2 middle;
    Point2 outwards;
    double length = 0;
    const Room* behind = nullptr;

    bool isOuter() const { return behind == nullptr; }
    /// Names the wall that it is part of: that of its room which faces this way.
    std::string wallKey() const;
};

std::vector<WallPiece> wallPiecesOf(std::span<const Room* const> rooms, const RoomFinder& finder);

/// The nearest of the eight points of the compass, clockwise from north. `north` is in degrees from the plan's up.
int compassPointOf(Point2 direction, double north);
/// That of the energy study, or else that of the reports.
double northOf(const Project& project);

/// The rooms of the energy study. Throws InputError if there are none.
std::vector<const Room*> studiedRooms(const Project& project);

/// The windows that a floor's plan has: those of a building model, or the glazing of a drawing.
class DrawnWindows {
public:
    /// A drawing's windows are taken to have `usualHeight`.
    DrawnWindows(const Floor& floor, double usualHeight);

    /// The metres of glass, from sill to head, in a piece of wall.
    double heightAt(const WallPiece& piece) const;
    /// A model says that there is no window where it has none.
    bool areModelled() const {
        return plan_ && !plan_->model.solids.empty() && (plan_->model.placement || !solids_.empty());
    }

private:
    std::shared_ptr<const FloorPlan> plan_;
    std::vector<std::pair<Box2, const PlanSolid*>> solids_;
    double usualHeight_;
};

} // namespace thermarover
