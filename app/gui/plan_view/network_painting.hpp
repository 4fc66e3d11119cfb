#pragma once

#include "gui/canvas/canvas.hpp"
#include "gui/session/document.hpp"

/// The layers of the plan view, from the bottom up. Each draws the floor that is shown.
namespace thermarover::gui {

void paintRooms(Canvas& canvas, const Document& document);
void paintSelection(Canvas& canvas, const Document& document);
void paintLanes(Canvas& canvas, const Document& document);
void paintNodes(Canvas& canvas, const Document& document);
void paintRoomNames(Canvas& canvas, const Document& document);

} // namespace thermarover::gui
