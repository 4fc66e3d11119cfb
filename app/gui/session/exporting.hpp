#pragma once

#include "gui/session/session.hpp"

class QMenu;

namespace thermarover::gui {

/// Asks where to, and writes the project in one of the formats of `exportFormats()`.
void exportInteractively(Session& session, QWidget* parent, const std::string& format);

/// Every format, each enabled while the project has what it needs.
QMenu* makeExportMenu(Session& session, QWidget* parent);

} // namespace thermarover::gui
