#pragma once

#include "gui/session/session.hpp"

class QWidget;

namespace thermarover::gui {

/// Asks for a board and its images, and keeps the camera that they give in the project.
void calibrateInteractively(Session& session, QWidget* parent);

} // namespace thermarover::gui
