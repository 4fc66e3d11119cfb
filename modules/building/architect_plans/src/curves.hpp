#pragma once

#include "thermarover/architect_plans/layers.hpp"

namespace thermarover::drawing {

/// Joins the lines that follow on from each other, and turns those stretches of them into arcs that lie on a circle of
/// a door swing's size. PDF and SVG have no arcs, and plotters write curves as many short lines.
void recoverSwings(DrawingLayer& layer, double metresPerUnit);

} // namespace thermarover::drawing
