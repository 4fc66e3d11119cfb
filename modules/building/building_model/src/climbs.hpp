#pragma once

#include "levels.hpp"

namespace thermarover::bim {

/// Follows stairs and ramps from flight to flight, and gives the levels a landing where each begins and ends.
void addClimbs(const Model& model, std::vector<Level>& levels, Warnings& warnings);

} // namespace thermarover::bim
