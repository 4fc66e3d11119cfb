#pragma once

#include "thermarover/floorplan/floor_plan.hpp"
#include "thermarover/floorplan/plan_marks.hpp"

namespace thermarover {

/// Adds lanes that lead robots round the keep-out zones among `marks`, where there is room. The lanes through the zones
/// stay, for people. `plan` has no zones on it, and `network` is that of this floor alone.
void addDetours(Network& network, const FloorPlan& plan, const std::vector<PlanMark>& marks, double radius);

/// Leads lanes into those of a floor's rooms that have none, along the lanes of `proposed`, which was built from
/// `plan`. Returns how many rooms it has reached.
std::size_t addLanesToRooms(Network& network, const std::string& floor, const Network& proposed, const FloorPlan& plan,
                            double radius);

} // namespace thermarover
