#pragma once

#include "gui/scan_pages/colouring.hpp"
#include "gui/scan_view/inspect_page.hpp"

namespace thermarover::gui {

class HistogramPlot;

/// A scan's facts, and how it is coloured and clipped. It draws the picture that the other pages start from.
class ScanPage : public InspectPage {
    Q_OBJECT

public:
    explicit ScanPage(ScanView& view);

    QString title() const override { return tr("Scan"); }
    QWidget* makeDetails() override;
    void refresh(const Scan& scan, bool another) override;
    void draw(Picture& picture) override;

private:
    void addFacts();
    void addDisplay();
    void saveAsFile();
    void showQuantity();
    void showScale();

    Quantity quantity_;
    Distribution distribution_;
    ColourScale scale_;
    bool withPlan_ = true;
    HistogramPlot* histogram_;
    QLineEdit* name_ = nullptr;
    QLabel* points_ = nullptr;
    QLabel* size_ = nullptr;
    QComboBox* up_ = nullptr;
    QComboBox* choice_ = nullptr;
    QDoubleSpinBox* low_ = nullptr;
    QDoubleSpinBox* high_ = nullptr;
    QCheckBox* together_ = nullptr;
    QCheckBox* plan_ = nullptr;
};

} // namespace thermarover::gui
