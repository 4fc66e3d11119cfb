#pragma once

#include "sketch.hpp"

namespace thermarover::floorplan {

/// Lays strokes that continue one another on one straight line, parallel to the walls where they nearly are, and slides
/// junctions to where such lines cross. A corridor becomes one line with its doors square to it.
void alignStrokes(Sketch& sketch, const WallAxes& axes);

} // namespace thermarover::floorplan
