#pragma once

#include "gui/session/session.hpp"

class QWidget;

namespace thermarover::gui {

/// All rooms, under a field that searches them. Choosing one selects it on the plan.
QWidget* makeRoomTable(Session& session);

} // namespace thermarover::gui
