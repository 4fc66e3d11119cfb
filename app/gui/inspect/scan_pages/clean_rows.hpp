#pragma once

#include "gui/inspect/scan_view/scan_view.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// The rows of a form that crop and thin the view's scan, and drop its outliers.
class CleanRows : public QObject {
    Q_OBJECT

public:
    CleanRows(Form& form, ScanView& view);

    /// Sets the defaults to suit a scan's point spacing.
    void startWith(const Scan& scan);

private:
    void showSteps();
    void clean();

    Form& form_;
    ScanView& view_;
    QCheckBox* crop_;
    QCheckBox* thin_;
    QDoubleSpinBox* voxel_;
    QDoubleSpinBox* leastCount_;
    QCheckBox* strays_;
    QDoubleSpinBox* deviations_;
    QCheckBox* islands_;
    QDoubleSpinBox* radius_;
    QDoubleSpinBox* leastCluster_;
    QLabel* result_;
};

} // namespace thermarover::gui
