#pragma once

#include "gui/session/session.hpp"

class QWidget;

namespace thermarover::gui {

/// Names what is known to be damaged, if anything is, and offers to remove it.
void offerToRemoveDamage(Session& session, QWidget* parent);

/// The dialog that checks every file of the project, and sets how long records keep their raw streams.
void maintainProject(Session& session, QWidget* parent);

} // namespace thermarover::gui
