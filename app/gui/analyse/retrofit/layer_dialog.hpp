#pragma once

#include "gui/session/session.hpp"

namespace thermarover::gui {

/// Has the user change the layers of the wall, the roof or the floor.
void editLayers(Session& session, QWidget* parent, Part part);

} // namespace thermarover::gui
