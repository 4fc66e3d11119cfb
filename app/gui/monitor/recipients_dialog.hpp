#pragma once

#include "gui/session/session.hpp"

class QWidget;

namespace thermarover::gui {

/// Lists who the service tells of its rounds, and lets the user add, remove and test them.
void editRecipients(Session& session, QWidget* parent);

} // namespace thermarover::gui
