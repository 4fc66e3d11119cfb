#pragma once

#include "thermarover/floorplan/floor_plan.hpp"

namespace thermarover {

struct PlanMatch {
    Pose2 motion;         ///< In the map. It takes the revised plan onto the old one.
    double agreement = 0; ///< The share of the revised plan's wall faces that then lie on the old one's.
    double agreementUnmoved = 0;
};

/// Finds where a revised plan of a floor lies on the old one, at the same scale and turned by any right angle.
PlanMatch matchPlans(const FloorPlan& revised, const FloorPlan& old);

struct FloorPatch {
    Point2 position; ///< Well inside it, in the map.
    double area = 0;
};

/// The patches of free floor, at least a metre wide, that lie within none of the outlines.
std::vector<FloorPatch> floorOutside(const FloorPlan& plan, const std::vector<const std::vector<Polyline>*>& outlines);

} // namespace thermarover
