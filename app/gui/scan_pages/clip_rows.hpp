#pragma once

#include "gui/common/form.hpp"
#include "gui/scan_view/scan_view.hpp"

namespace thermarover::gui {

/// Adds a slider for each side of the view's clipping box.
void addClipRows(Form& form, ScanView& view);

} // namespace thermarover::gui
