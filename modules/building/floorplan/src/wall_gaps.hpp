#pragma once

#include "wall_axes.hpp"

namespace thermarover::floorplan {

/// The openness of the floor with each wall drawn on to the wall end or corner that it points at.
/// That closes doors which are no narrower than the corridor before them, and which no watershed can find.
Grid<float> opennessWithGapsClosed(const Space& space, const WallAxes& axes);

} // namespace thermarover::floorplan
