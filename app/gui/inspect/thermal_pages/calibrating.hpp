#pragma once

#include "gui/session/session.hpp"

class QWidget;

namespace thermarover::gui {

/// Asks for a calibration board and its images, and keeps the resulting camera calibration in the project.
void calibrateInteractively(Session& session, QWidget* parent);

} // namespace thermarover::gui
