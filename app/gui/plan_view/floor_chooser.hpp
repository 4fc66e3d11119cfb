#pragma once

#include "gui/session/document.hpp"

class QToolBar;

namespace thermarover::gui {

/// At the far end of a tool bar: shows the document's current floor, and lets the user pick another.
void addFloorChooser(QToolBar& bar, Document& document);

} // namespace thermarover::gui
