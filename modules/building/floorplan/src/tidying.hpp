#pragma once

#include "sketch.hpp"

namespace thermarover::floorplan {

/// Removes the spots that a person would not have drawn: two almost in one place, and bends that are hardly any.
void tidySketch(Sketch& sketch);

} // namespace thermarover::floorplan
