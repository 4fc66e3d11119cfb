#include "gui/inspect/scan_pages/clean_rows.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/scan_jobs/scans.hpp"

#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QLabel>

namespace thermarover::gui {
namespace {

template <typename Value>
std::optional<Value> valueIfChecked(const QCheckBox* step, const Value& value) {
    if (!step->isChecked()) {
        return std::nullopt;
    }
    return value;
}

} // namespace

CleanRows::CleanRows(Form& form, ScanView& view) : QObject(&form), form_(form), view_(view) {
    const auto switched = [this](bool) { showSteps(); };
    const auto typed = [](double) {};
    form.addNote(tr("Duplicate points, and those that a scanner writes for a missing return, are always removed."));
    crop_ = form.addSwitch(tr("Crop to the clipping box"), tr("Keep only what the view shows"), switched);
    thin_ = form.addSwitch(tr("Downsample"), tr("Replace the points in each voxel by their mean"), switched);
    voxel_ = form.addNumber(tr("Voxel size"), tr("No detail smaller than this is kept"),
                            {0.001, 100, 0.005, 3, tr("m")}, typed);
    leastCount_ = form.addNumber(tr("Min. points"), tr("A voxel with fewer points is removed"), {1, 1e6}, typed);
    strays_ = form.addSwitch(tr("Remove outliers"), tr("Remove points that are unusually far from their neighbours"),
                             switched);
    deviations_ = form.addNumber(tr("Tolerance"),
                                 tr("A point is an outlier if its neighbours are this many standard deviations farther "
                                    "away than usual. A lower value removes more"),
                                 {0, 20, 0.5, 1}, typed);
    islands_ = form.addSwitch(tr("Remove small clusters"),
                              tr("Remove small groups of points that lie apart from the rest (DBSCAN)"), switched);
    radius_ = form.addNumber(tr("Cluster radius"), tr("Points that are closer than this belong to one cluster"),
                             {0.001, 100, 0.01, 3, tr("m")}, typed);
    leastCluster_ = form.addNumber(tr("Min. cluster size"), tr("A cluster with fewer points is removed"),
                                   {1, 1e8, 50, 0, tr("points")}, typed);
    form.addPrimaryButton(tr("Clean scan"), tr("Run the steps that are switched on. Undo brings the points back"),
                          [this] { clean(); });
    result_ = form.addNote();
    result_->setAccessibleName(tr("Result of cleaning"));
    showValue(deviations_, 2);
    showValue(leastCluster_, static_cast<double>(CleaningOptions{}.leastCluster));
    strays_->setChecked(true);
    connect(&view, &ScanView::cutChanged, this, [this] {
        crop_->setEnabled(!view_.cut().keepsAll());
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
    CleaningOptions options{.leastCount = static_cast<std::size_t>(leastCount_->value()),
                            .leastCluster = static_cast<std::size_t>(leastCluster_->value())};
    options.crop = valueIfChecked(crop_, view_.cut());
    options.voxel = valueIfChecked(thin_, voxel_->value()).value_or(0);
    options.strayDeviations = valueIfChecked(strays_, deviations_->value());
    options.clusterRadius = valueIfChecked(islands_, radius_->value());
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
