#pragma once

#include "thermarover/floorplan/floor_plan.hpp"

#include <optional>

/// Questions about single lines on a plan. Points are in the map frame.
namespace thermarover {

/// The first point of a path that is not on free floor.
std::optional<Point2> firstBlockedPoint(const FloorPlan& plan, std::span<const Point2> path);

/// Whether a robot of this radius can drive straight from `start` to `end`.
bool isDrivable(const FloorPlan& plan, Point2 start, Point2 end, double radius);

/// The width of the narrowest passage along a path, to the centimetre; zero if the path is blocked.
double leastClearWidth(const FloorPlan& plan, std::span<const Point2> path);

} // namespace thermarover
