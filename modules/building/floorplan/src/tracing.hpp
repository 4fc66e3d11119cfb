#pragma once

#include "sketch.hpp"
#include "trails.hpp"

namespace thermarover::floorplan {

/// Redraws the trails in `sketch` as few straight strokes, with one of its own through each door.
void traceTrails(const Skeleton& skeleton, const Trails& trails, const std::vector<int>& roomVertices, Sketch& sketch);

} // namespace thermarover::floorplan
