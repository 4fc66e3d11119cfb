#pragma once

#include "gui/session/session.hpp"

class QWidget;

namespace thermarover::gui {

/// Lets the user describe a piece of equipment, and keeps that. One without an id is new.
void editEquipment(Session& session, QWidget* parent, Equipment equipment);

} // namespace thermarover::gui
