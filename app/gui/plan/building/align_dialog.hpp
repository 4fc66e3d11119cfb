#pragma once

#include "gui/session/session.hpp"

namespace thermarover::gui {

/// Shows the current floor beside its neighbour, lets the user click points that they share, and moves it to match.
void alignFloorInteractively(Session& session, QWidget* parent);

} // namespace thermarover::gui
