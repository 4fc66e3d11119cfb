#pragma once

#include "gui/inspect/scan_view/scan_view.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// These add folded rows for the view's scan, and return what refreshes them.
std::function<void(const Scan&)> addConditionRows(Form& form, ScanView& view);
/// The rows write the user's meshing settings to `voxel` and `keepOutside`, which must outlive them.
std::function<void(const Scan&)> addDetectorRows(Form& form, ScanView& view, double& voxel, bool& keepOutside);

/// Changes the view's scan as one undo step, and returns whether that succeeded.
bool editScan(ScanView& view, const QString& description, const std::function<void(Scan&)>& change);

} // namespace thermarover::gui
