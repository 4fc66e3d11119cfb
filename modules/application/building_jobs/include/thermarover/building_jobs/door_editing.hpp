#pragma once

#include "thermarover/project/project.hpp"

/// Mending doors. Each change is a mark on the floor's plan, and takes effect when the network is next built.
namespace thermarover {

inline constexpr double usualDoorWidth = 0.9;
inline constexpr double narrowestDoorWidth = 0.3;
inline constexpr double widestDoorWidth = 10;

/// The door with that id. Throws InputError if there is none.
const Door& doorCalled(const Network& network, std::string_view id);

/// Cuts a door between two jambs.
void addDoor(Project& project, const std::string& floor, const std::array<Point2, 2>& jambs);

/// Cuts a door into the wall that is nearest to a point, or puts one into the gap there. Throws InputError if no wall
/// is near.
void addDoorNear(Project& project, const std::string& floor, Point2 point, double width = usualDoorWidth);

/// Walls the door up, and adds one of its width near `point`.
void moveDoor(Project& project, const std::string& door, Point2 point);

/// Gives a door the clear width that was measured on site.
void setDoorWidth(Project& project, const std::string& door, double width);

void wallUpDoor(Project& project, const std::string& door);

} // namespace thermarover
