#pragma once

#include "gui/inspect/scan_view/scan_view.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// These add folded rows for the view's scan, and return what refreshes them.
std::function<void(const Scan&)> addConditionRows(Form& form, ScanView& view);
/// The last two arguments follow what the user sets.
std::function<void(const Scan&)> addDetectorRows(Form& form, ScanView& view, double& voxel, bool& keepOutside);

/// One step of the history.
bool editScan(ScanView& view, const QString& description, const std::function<void(Scan&)>& change);

} // namespace thermarover::gui
