#include "gui/inspect/scan_pages/patch_page.hpp"

#include "gui/inspect/scan_pages/colouring.hpp"
#include "gui/inspect/scan_pages/patch_drawing.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/table.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"
#include "gui/widgets/plots/iteration_plot.hpp"

#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/scan_jobs/patch_files.hpp"
#include "thermarover/scan_jobs/scans.hpp"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QSlider>

namespace thermarover::gui {
namespace {

QString nameOf(PatchKind kind) {
    switch (kind) {
    case PatchKind::Floor:
        return PatchPage::tr("Floor");
    case PatchKind::Ceiling:
        return PatchPage::tr("Ceiling");
    case PatchKind::Wall:
        return PatchPage::tr("Wall");
    case PatchKind::Other:
        break;
    }
    return PatchPage::tr("Other");
}

} // namespace

PatchPage::PatchPage(ScanView& view)
    : InspectPage(view),
      table_(new Table(
          tr("Patches"),
          {tr("No."), tr("Kind"), tr("Area (m²)"), tr("Points"), tr("Tilt (°)"), tr("Noise (mm)"), tr("Planarity")},
          {2, 3, 4, 5, 6})),
      plot_(new IterationPlot),
      slider_(new QSlider(Qt::Horizontal)),
      iteration_(new QLabel) {
    addNote(tr("Finds the walls, floors and other flat surfaces. It needs no settings."));
    addPrimaryButton(tr("Fit patches"), tr("Fit planar patches by split-and-merge expectation maximisation (SMEMPF)"),
                     [this] { fit(); });
    summary_ = addNote();
    summary_->setAccessibleName(tr("Result of fitting"));
    summary_->setForegroundRole(QPalette::WindowText);
    needModel_ = {addChoice(tr("Show"), tr("A tile is a cell of a patch's grid that has enough points on it"),
                            {tr("Points and tiles"), tr("Points"), tr("Tiles")},
                            [this](int choice) {
                                shown_ = static_cast<Shown>(choice);
                                this->view().redraw();
                            }),
                  addButton(tr("Export patches…"), tr("Save the patches and their tiles as JSON, PLY or OBJ"),
                            [this] { exportPatches(); }),
                  addButton(tr("Export projected points…"),
                            tr("Save the points, each projected onto its patch, as PLY, PCD or E57"),
                            [this] { exportProjectedPoints(); })};
    beginFolded(tr("Expert settings"));
    randomStart_ =
        addNumber(tr("Random start"),
                  tr("Start from this number of random patches, as the paper does, instead of from region growing"),
                  {0, 1000, 1, 0, tr("patches")}, [](double) {});
    randomStart_->setSpecialValueText(tr("Off"));
    endFolded();

    table_->makeSortable(2, Qt::DescendingOrder);
    table_->setToolTip(tr("Double-click a patch to look at it"));
    table_->onRowChosen([this](int row) { select(row); });
    connect(table_, &QTreeWidget::itemActivated, this, [this] {
        if (selected_ >= 0) {
            const Patch& patch = patches()[selected_];
            this->view().viewport().face(outlineOf(patch, scan().T_map_scan), scan().T_map_scan.rotate(patch.normal));
        }
    });
    slider_->setAccessibleName(tr("Iteration"));
    slider_->setToolTip(tr("Step through the patches as they were after each iteration"));
    slider_->setPageStep(1);
    connect(slider_, &QSlider::valueChanged, this, [this] {
        showIteration();
        this->view().redraw();
    });
}

QWidget* PatchPage::makeDetails() {
    auto* details = new QWidget;
    auto* grid = new QGridLayout(details);
    grid->setContentsMargins(0, 0, 8, 0);
    grid->setVerticalSpacing(2);
    grid->addWidget(table_, 0, 0, 2, 1);
    grid->addWidget(plot_, 0, 1, 1, 2);
    grid->addWidget(iteration_, 1, 1);
    grid->addWidget(slider_, 1, 2);
    grid->setColumnStretch(0, 7);
    grid->setColumnStretch(2, 2);
    iteration_->setMinimumWidth(fontMetrics().horizontalAdvance(tr("Iteration %1").arg(88)));
    auto* hinted = new ContentOrHint(details, {.text = tr("Fit patches to see them listed here.")});
    connect(&view(), &ScanView::scansChanged, hinted,
            [this, hinted] { hinted->showContent(static_cast<bool>(model_)); });
    return hinted;
}

void PatchPage::refresh(const Scan& scan, bool another) {
    for (QWidget* control : needModel_) {
        setRowVisible(control, static_cast<bool>(scan.patches));
    }
    if (std::exchange(model_, scan.patches) == scan.patches && !another) {
        return;
    }
    selected_ = -1;
    summary_->clear();
    if (!model_) {
        return;
    }
    const std::vector<PatchKind> kinds = kindsOf(scan, model_->patches);
    std::array<double, 4> areas{};
    std::size_t explained = 0;
    for (std::size_t index = 0; index < kinds.size(); ++index) {
        areas.at(static_cast<std::size_t>(kinds[index])) += model_->patches[index].area();
        explained += model_->patches[index].points;
    }
    QString text =
        tr("Patches: %1, with %2% of the points.")
            .arg(formatCount(kinds.size()),
                 formatNumber(100.0 * static_cast<double>(explained) / static_cast<double>(scan.cloud->size()), 0));
    if (!model_->converged) {
        text += tr(" The fit did not fully converge.");
    }
    text += tr("\nFloor: %1\nCeiling: %2\nWalls: %3\nOther: %4")
                .arg(formatArea(areas[0]), formatArea(areas[1]), formatArea(areas[2]), formatArea(areas[3]));
    summary_->setText(text);
    const QSignalBlocker quiet(slider_);
    slider_->setRange(0, static_cast<int>(model_->iterations.size()));
    slider_->setValue(slider_->maximum());
    showIteration();
}

void PatchPage::draw(SceneContent& content) {
    if (!model_) {
        return;
    }
    const std::vector<Rgb> colours = patchColours(patches().size(), selected_);
    content.clouds = {{scan().cloud.share(), scan().T_map_scan}};
    content.legend.reset();
    // Only the result knows each point's patch.
    content.clouds.front().colourOf = [model = model_, labelled = isAtResult(), colours](std::size_t point) {
        if (labelled && model->labels[point] >= 0) {
            return colours[model->labels[point]];
        }
        return Rgb{110, 112, 118};
    };
    content.pointsHidden = shown_ == Shown::Tiles;
    if (shown_ != Shown::Points || !isAtResult()) {
        addTiles(content, patches(), scan().T_map_scan, colours);
    }
}

std::vector<Annotation> PatchPage::annotations() const {
    if (selected_ < 0) {
        return {};
    }
    const Patch& patch = patches()[selected_];
    const auto outline = outlineOf(patch, scan().T_map_scan);
    return {{{outline.begin(), outline.end()},
             tr("No. %1: %2, %3")
                 .arg(formatCount(selected_), nameOf(kindsOf(scan(), patches())[selected_]), formatArea(patch.area())),
             true,
             false}};
}

bool PatchPage::takePick(const Pick& pick) {
    if (model_) {
        select(patchAt(patches(), scan().cloud->position(pick.point)));
    }
    return false;
}

void PatchPage::forgetPicks(bool /*all*/) {
    select(-1);
}

const std::vector<Patch>& PatchPage::patches() const {
    if (isAtResult()) {
        return model_->patches;
    }
    return model_->iterations[slider_->value()].patches;
}

bool PatchPage::isAtResult() const {
    return slider_->value() == slider_->maximum();
}

void PatchPage::fit() {
    const PatchOptions options{.randomPatches = static_cast<int>(randomStart_->value())};
    session().editInBackground(tr("Fit patches"),
                               [options, id = scan().id](Project& project, const Progress& progress) {
                                   Scan& fitted = scanCalled(project, id);
                                   fitted.patches = Asset<PatchModel>::of(fitPatches(*fitted.cloud, options, progress));
                                   return Warnings{};
                               });
}

void PatchPage::exportPatches() {
    const QString file = askWhereToSave(this, tr("Export patches"), tr("%1 patches.obj").arg(toQt(scan().name)),
                                        fileFilter(tr("OBJ, PLY or JSON"), {"*.obj", "*.ply", "*.json"}));
    const auto write = [saved = scan()](const Project&, const std::filesystem::path& path, const Progress&) {
        writePatches(saved, saved.T_map_scan, path);
    };
    session().saveInBackground(file, write);
}

void PatchPage::exportProjectedPoints() {
    const QString file =
        askWhereToSave(this, tr("Export projected points"), tr("%1 projected.ply").arg(toQt(scan().name)),
                       fileFilter(FormatRegistry::installed().cloudWriters()));
    const auto write = [saved = scan()](const Project&, const std::filesystem::path& path, const Progress& progress) {
        writeScan({.cloud = Asset<PointCloud>::of(projectedPoints(*saved.cloud, *saved.patches)),
                   .T_map_scan = saved.T_map_scan},
                  path, progress);
    };
    session().saveInBackground(file, write);
}

void PatchPage::showIteration() {
    selected_ = -1;
    iteration_->setText(isAtResult() ? tr("Result") : tr("Iteration %1").arg(slider_->value() + 1));
    plot_->showIterations(model_->iterations, slider_->value());
    const QSignalBlocker quiet(table_);
    table_->clear();
    const std::vector<PatchKind> kinds = kindsOf(scan(), patches());
    for (std::size_t index = 0; index < kinds.size(); ++index) {
        const Patch& patch = patches()[index];
        const double tilt = degrees(std::acos(std::min(1.0, std::abs(scan().T_map_scan.rotate(patch.normal)[2]))));
        table_->addRow({formatCount(index), nameOf(kinds[index]), formatNumber(patch.area(), 2),
                        formatCount(patch.points), formatNumber(tilt, 1), formatNumber(1000 * patch.deviation, 1),
                        formatNumber(patch.planarity, 3)},
                       swatch(colourOf(patchColour(index))));
    }
    table_->fitColumns();
}

void PatchPage::select(int patch) {
    table_->showSelectedRow(patch);
    if (std::exchange(selected_, patch) != patch) {
        view().redraw();
    }
}

} // namespace thermarover::gui
