#pragma once

#include "thermarover/core/error.hpp"
#include "thermarover/floorplan/floor_plan.hpp"

namespace thermarover {

/// Makes unknown space of each area between doors that is named a porch, terrace or balcony, and as nothing else.
/// The doors to a porch become exits.
void leaveOutdoorsOut(FloorPlan& plan, Warnings& warnings);

} // namespace thermarover
