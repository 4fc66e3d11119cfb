#pragma once

#include "gui/inspect/scan_view/inspect_page.hpp"

namespace thermarover::gui {

class Table;

/// Registers scans to each other and to the floor plan. Each scan has a colour of its own here.
class AlignPage : public InspectPage {
    Q_OBJECT

public:
    explicit AlignPage(ScanView& view);

    QString title() const override { return tr("Align"); }
    QWidget* makeDetails() override;
    void refresh(const Scan& scan, bool another) override;
    void draw(SceneContent& content) override;
    std::vector<Annotation> annotations() const override;
    bool takePick(const Pick& pick) override;
    void forgetPicks(bool all) override;

private:
    const Scan* target() const;
    void setPairing(bool pairing);
    void drawSideBySide(SceneContent& content) const;
    void showPairing();
    void align();
    void alignAll();
    void merge();
    void fillTable();

    Table* table_;
    QLabel* singleScanHint_;
    QComboBox* target_;
    QCheckBox* pairing_;
    QPushButton* align_;
    QPushButton* all_;
    QPushButton* merge_;
    QLabel* result_;
    std::function<void(const Scan&)> refreshPlacing_;

    /// While pairs are picked: the scan and its target as they stand side by side, and each one's own points.
    std::array<Pose3, 2> poses_;
    std::array<std::vector<Point3>, 2> picked_;
    std::vector<std::size_t> order_; ///< Which of the two each pick was in.
};

} // namespace thermarover::gui
