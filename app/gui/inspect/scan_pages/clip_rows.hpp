#pragma once

#include "gui/inspect/scan_view/scan_view.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// Adds the rows that say what the view shows: the sides and the turn of its clipping box, and a range of values.
void addClipRows(Form& form, ScanView& view);

} // namespace thermarover::gui
