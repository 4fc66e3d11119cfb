#pragma once

#include "gui/session/session.hpp"

namespace thermarover::gui {

/// Asks for the scanner's range, and makes tasks of the fewest positions from which the shown floor is seen.
void proposeScanTasks(Session& session, QWidget* parent);

} // namespace thermarover::gui
