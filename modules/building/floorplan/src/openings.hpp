#pragma once

#include "rooms.hpp"

namespace thermarover::floorplan {

/// Every place where two regions touch.
std::vector<Opening> findOpenings(const Space& space, const WallAxes& axes, const Grid<int>& labels);

} // namespace thermarover::floorplan
