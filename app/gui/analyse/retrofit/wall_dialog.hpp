#pragma once

#include "gui/session/session.hpp"

class QWidget;

namespace thermarover::gui {

/// Lists the walls' measured and computed U-values, and lets the user choose between them.
void chooseWallValues(Session& session, QWidget* parent);

} // namespace thermarover::gui
