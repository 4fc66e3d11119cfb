#pragma once

#include "gui/canvas/canvas.hpp"
#include "gui/session/document.hpp"

namespace thermarover::gui {

/// Each tour in its robot's colour, side by side where they share a lane. A selected one has arrows and stands alone.
void paintTours(Canvas& canvas, const Document& document);

/// The depot and the tasks. An allocated task reads "2·5" for the fifth task of robot 2.
void paintStops(Canvas& canvas, const Document& document);

} // namespace thermarover::gui
