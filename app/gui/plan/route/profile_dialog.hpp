#pragma once

#include "gui/session/session.hpp"

namespace thermarover::gui {

/// Lets the user change, add and remove profiles, as one step to undo.
void editProfiles(Session& session, QWidget* parent);

} // namespace thermarover::gui
