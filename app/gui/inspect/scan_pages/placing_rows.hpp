#pragma once

#include "gui/inspect/scan_view/scan_view.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// Adds the rows that place the view's scan on a floor plan or make one of it. Returns what refreshes them.
std::function<void(const Scan&)> addPlacingRows(Form& form, ScanView& view);

} // namespace thermarover::gui
