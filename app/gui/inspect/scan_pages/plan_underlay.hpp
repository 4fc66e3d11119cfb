#pragma once

#include "gui/widgets/viewport/scene_content.hpp"

#include "thermarover/project/project.hpp"

namespace thermarover::gui {

/// The walls of a floor's plan in and around a box, lying flat at its elevation.
std::vector<Quad> wallsAround(const Floor& floor, const Box3& box);

} // namespace thermarover::gui
