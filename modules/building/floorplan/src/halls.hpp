#pragma once

#include "watershed.hpp"

namespace thermarover::floorplan {

/// Gives the corridors that open into a hall without a door numbers of their own in `labels`,
/// whose regions are `regions`.
void splitCorridorsFromHalls(const Space& space, Grid<int>& labels, std::vector<Basin>& regions);

} // namespace thermarover::floorplan
