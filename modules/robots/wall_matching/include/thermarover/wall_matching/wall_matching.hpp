#pragma once

#include "thermarover/core/progress.hpp"
#include "thermarover/floorplan/floor_plan.hpp"

/// A robot's laser scan against the walls of a plan (docs/links.md). Scans are points in the robot's frame.
namespace thermarover {

/// The share of the rays that pass through a wall if the robot is at `pose`. Furniture and people only shorten rays, so
/// they do not count against a pose. Nothing if the scan has too few points to tell.
std::optional<double> shareThroughWalls(const FloorPlan& plan, const Pose2& pose, std::span<const Point2> scan);

/// With a larger share than this, a robot is not where it believes. Doors that were shut when it mapped give less.
inline constexpr double mostThroughWalls = 0.25;

struct ScanMatch {
    Pose2 pose;
    double onWalls = 0; ///< The share of the points that lie on something that the plan has.
};

/// Finds where a scan was taken: anywhere on the plan, or within 2 m of `near`.
/// Throws NoSolution if it fits nowhere, or about as well in two places.
ScanMatch locateScan(const FloorPlan& plan, std::span<const Point2> scan, std::optional<Point2> near = {},
                     const Progress& progress = {});

} // namespace thermarover
