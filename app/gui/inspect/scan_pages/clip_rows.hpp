#pragma once

#include "gui/inspect/scan_view/scan_view.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// Adds a slider for each side of the view's clipping box.
void addClipRows(Form& form, ScanView& view);

} // namespace thermarover::gui
