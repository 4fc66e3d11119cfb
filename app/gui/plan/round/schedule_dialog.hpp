#pragma once

#include "gui/session/session.hpp"

class QWidget;

namespace thermarover::gui {

/// Shows the starts of all rounds on a calendar, and lets the user change them, the closed hours and the time zone.
void editSchedule(Session& session, QWidget* parent);

} // namespace thermarover::gui
