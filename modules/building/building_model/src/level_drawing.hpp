#pragma once

#include "doorways.hpp"

namespace thermarover::bim {

/// The picture of a level: its rooms and doorways are floor, less all that stands on it and all holes in it.
/// Throws InputError if the level is too large to draw.
FloorPlan drawLevel(const Model& model, const Level& level, const std::vector<Doorway>& doorways);

/// Those of the doors that lead out of the building, and not into a courtyard or an area without a space.
std::vector<const Doorway*> outerDoorsOf(const FloorPlan& plan, const std::vector<Doorway>& doorways);

} // namespace thermarover::bim
