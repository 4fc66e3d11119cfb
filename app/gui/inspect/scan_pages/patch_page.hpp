#pragma once

#include "gui/inspect/scan_view/inspect_page.hpp"

class QSlider;

namespace thermarover::gui {

class IterationPlot;
class Table;

/// Fits a scan's planar patches, and shows them: in the view, in a table, and as they were after each iteration.
class PatchPage : public InspectPage {
    Q_OBJECT

public:
    explicit PatchPage(ScanView& view);

    QString title() const override { return tr("Patches"); }
    QWidget* makeDetails() override;
    void refresh(const Scan& scan, bool another) override;
    void draw(SceneContent& content) override;
    std::vector<Annotation> annotations() const override;
    bool takePick(const Pick& pick) override;
    void forgetPicks(bool all) override;

private:
    enum class Shown { Both, Points, Tiles };

    /// Those of the iteration that the slider is at.
    const std::vector<Patch>& patches() const;
    bool isAtResult() const;
    void fit();
    void exportPatches();
    void exportProjectedPoints();
    void showIteration();
    void select(int patch);

    Asset<PatchModel> model_;
    int selected_ = -1;
    Shown shown_ = Shown::Both;
    QDoubleSpinBox* randomStart_;
    QLabel* summary_;
    std::vector<QWidget*> needModel_;
    Table* table_;
    IterationPlot* plot_;
    QSlider* slider_;
    QLabel* iteration_;
};

} // namespace thermarover::gui
