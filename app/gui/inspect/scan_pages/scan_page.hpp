#pragma once

#include "gui/inspect/scan_pages/colouring.hpp"
#include "gui/inspect/scan_view/inspect_page.hpp"

namespace thermarover::gui {

class CleanRows;

/// A scan's facts, and how it is coloured, clipped and cleaned. The other pages start from the scene that it draws.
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
    void showColourMode();

    ColourMode mode_;
    std::vector<ColourMode> modes_;
    std::string model_; ///< The id of the model that was last shown.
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
