#pragma once

#include "gui/inspect/scan_view/scan_view.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// Adds the rows that cut sections, save views, and write the view as a picture or a drawing.
void addViewRows(Form& form, ScanView& view);

/// Adds the rows that keep and remove measurements.
void addMeasurementRows(Form& form, ScanView& view);

/// The kept measurements of the view's scans, of which the view shows a point.
std::vector<Annotation> measurementMarks(const ScanView& view);

} // namespace thermarover::gui
