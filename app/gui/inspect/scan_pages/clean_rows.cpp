#include "gui/inspect/scan_pages/clean_rows.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/scan_jobs/scans.hpp"

#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QLabel>

namespace thermarover::gui {

CleanRows::CleanRows(Form& form, ScanView& view) : QObject(&form), form_(form), view_(view) {
    const auto switched = [this](bool) { showSteps(); };
    const auto typed = [](double) {};
    form.addNote(tr("Duplicates, and the points that a scanner writes for no return, are always dropped."));
    crop_ = form.addSwitch(tr("Crop to the clipping box"), tr("Keep only what the view shows"), switched);
    thin_ = form.addSwitch(tr("Thin evenly"), tr("Each cube of a grid becomes the mean of its points"), switched);
    voxel_ = form.addNumber(tr("Cube size"), tr("No detail smaller than this is kept"), {0.001, 100, 0.005, 3, tr("m")},
                            typed);
    leastCount_ = form.addNumber(tr("Least points"), tr("A cube with fewer points is dropped"), {1, 1e6}, typed);
    strays_ =
        form.addSwitch(tr("Drop stray points"), tr("Those that are unusually far from their neighbours"), switched);
    deviations_ = form.addNumber(tr("Tolerance"), tr("Standard deviations above the usual distance. Less drops more"),
                                 {0, 20, 0.5, 1}, typed);
    islands_ = form.addSwitch(tr("Drop small islands"),
                              tr("Groups of points that hang together with little else (DBSCAN)"), switched);
    radius_ = form.addNumber(tr("Widest gap"), tr("Points that are nearer than this hang together"),
                             {0.001, 100, 0.01, 3, tr("m")}, typed);
    leastCluster_ = form.addNumber(tr("Least island"), tr("A group with fewer points is dropped"),
                                   {1, 1e8, 50, 0, tr("points")}, typed);
    form.addPrimaryButton(tr("Clean scan"), tr("Take the steps that are switched on. Undo brings the points back"),
                          [this] { clean(); });
    result_ = form.addNote();
    result_->setAccessibleName(tr("Result of cleaning"));
    showValue(deviations_, 2);
    showValue(leastCluster_, static_cast<double>(CleaningOptions{}.leastCluster));
    strays_->setChecked(true);
    connect(&view, &ScanView::clipChanged, this, [this] {
        crop_->setEnabled(view_.clip() != ScanView::noClip());
        crop_->setChecked(crop_->isChecked() && crop_->isEnabled());
    });
    showSteps();
}

void CleanRows::startWith(const Scan& scan) {
    const double spacing = spacingOf(*scan.cloud);
    showValue(voxel_, 2 * spacing);
    showValue(radius_, 10 * spacing);
    result_->clear();
}

void CleanRows::showSteps() {
    for (const auto& [step, field] : {std::pair(thin_, voxel_),
                                      {thin_, leastCount_},
                                      {strays_, deviations_},
                                      {islands_, radius_},
                                      {islands_, leastCluster_}}) {
        form_.setRowVisible(field, step->isChecked());
    }
}

void CleanRows::clean() {
    const auto wanted = [](const QCheckBox* step, const auto& value) {
        return step->isChecked() ? std::optional(value) : std::nullopt;
    };
    const CleaningOptions options{.crop = wanted(crop_, view_.clip()),
                                  .voxel = wanted(thin_, voxel_->value()).value_or(0),
                                  .leastCount = static_cast<std::size_t>(leastCount_->value()),
                                  .strayDeviations = wanted(strays_, deviations_->value()),
                                  .clusterRadius = wanted(islands_, radius_->value()),
                                  .leastCluster = static_cast<std::size_t>(leastCluster_->value())};
    const auto change = [id = view_.scan()->id, options](Project& project, const Progress& progress) {
        cleanScan(project, id, options, progress);
        return Warnings{};
    };
    view_.session().editInBackground(tr("Clean scan"), change, [this, before = view_.scan()->cloud->size()] {
        result_->setText(
            tr("%1 of %2 points are left.").arg(formatCount(view_.scan()->cloud->size()), formatCount(before)));
    });
}

} // namespace thermarover::gui
