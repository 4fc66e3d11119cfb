#pragma once

#include "thermarover/core/progress.hpp"
#include "thermarover/floorplan/floor_plan.hpp"

/// Scan positions for a floor whose plan is known (docs/exploration.md).
namespace thermarover {

struct CoverOptions {
    double range = 8;
    double robotRadius = 0.2;
    double share = 0.98;     ///< The share of the floor that is to be seen.
    double standingRoom = 0; ///< From a position to the nearest obstacle, if that must be more than the radius.
};

struct Cover {
    Polyline positions;
    double share = 0;
};

/// The floor that counts is what a robot can drive on from one of `starts`; without any, the largest such part.
/// Both throw NoSolution if there is none.
Cover fewestScanPositions(const FloorPlan& plan, std::span<const Point2> starts, const CoverOptions& options,
                          const Progress& progress = {});
double shareSeenFrom(std::span<const Point2> positions, const FloorPlan& plan, std::span<const Point2> starts,
                     const CoverOptions& options);

/// The point on that floor that is farthest from all obstacles.
Point2 roomiestPlace(const FloorPlan& plan, double robotRadius);

} // namespace thermarover
