#pragma once

#include "gui/scan_view/inspect_page.hpp"

namespace thermarover::gui {

/// Crops and thins a scan, and drops its outliers.
class CleanPage : public InspectPage {
    Q_OBJECT

public:
    explicit CleanPage(ScanView& view);

    QString title() const override { return tr("Clean"); }
    void refresh(const Scan& scan, bool another) override;

private:
    void showSteps();
    void clean();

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
