#pragma once

#include "gui/inspect/scan_pages/colouring.hpp"
#include "gui/inspect/scan_view/inspect_page.hpp"

namespace thermarover::gui {

class CleanRows;

/// A scan's facts, and how it is coloured, clipped and cleaned. It draws the content that the other pages start from.
class ScanPage : public InspectPage {
    Q_OBJECT

public:
    explicit ScanPage(ScanView& view);

    QString title() const override { return tr("Scan"); }
    QWidget* makeDetails() override { return scale_->histogram(); }
    void refresh(const Scan& scan, bool another) override;
    void draw(SceneContent& content) override;
    std::vector<Annotation> annotations() const override;

private:
    void addFacts();
    void addDisplay();
    void saveAsFile();
    void showQuantity();

    Quantity quantity_;
    std::vector<Quantity> quantities_;
    std::string model_; ///< The id of the one last seen.
    ScaleRows* scale_ = nullptr;
    CleanRows* cleaning_ = nullptr;
    QLineEdit* name_ = nullptr;
    QLabel* points_ = nullptr;
    QLabel* size_ = nullptr;
    QComboBox* up_ = nullptr;
    QComboBox* choice_ = nullptr;
    QCheckBox* asModel_ = nullptr;
    QCheckBox* together_ = nullptr;
    QCheckBox* plan_ = nullptr;
};

} // namespace thermarover::gui
