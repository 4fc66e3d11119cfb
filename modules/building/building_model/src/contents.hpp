#pragma once

#include "levels.hpp"

/// What stands on a level, in the model's frame and with heights above the level's elevation.
namespace thermarover::bim {

/// The walls, windows and columns between the level's floor and `ceiling`. A wall is cut into several prisms round its
/// openings.
std::vector<PlanSolid> solidsOf(const Model& model, const Level& level, double ceiling);

std::vector<PlanEquipment> equipmentOf(const Model& model, const Level& level, double ceiling);

} // namespace thermarover::bim
