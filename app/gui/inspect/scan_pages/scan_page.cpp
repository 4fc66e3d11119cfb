#include "gui/inspect/scan_pages/scan_page.hpp"

#include "gui/inspect/scan_pages/clean_rows.hpp"
#include "gui/inspect/scan_pages/clip_rows.hpp"
#include "gui/inspect/scan_pages/plan_underlay.hpp"
#include "gui/inspect/scan_view/finding_marks.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/scan_jobs/scans.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QLineEdit>

namespace thermarover::gui {

ScanPage::ScanPage(ScanView& view) : InspectPage(view) {
    addFacts();
    addDisplay();
    beginFolded(tr("Clipping box"));
    addClipRows(*this, view);
    endFolded();
    beginFolded(tr("Cleaning"));
    cleaning_ = new CleanRows(*this, view);
    endFolded();
}

void ScanPage::refresh(const Scan& scan, bool another) {
    const std::vector<Scan>& all = session().project().scans;
    name_->setText(toQt(scan.name));
    points_->setText(formatCount(scan.cloud->size()));
    const Box3 box = extentOf(
        {{{scan.cloud.data, Pose3{scan.T_map_scan.rotation} * Pose3{.translation = scan.cloud->origin}.inverse()}}}, 0);
    const auto extent = [&](int axis) { return formatNumber(box.max[axis] - box.min[axis], 1); };
    size_->setText(tr("%1 × %2 × %3 m").arg(extent(0), extent(1), extent(2)));
    up_->setCurrentIndex(static_cast<int>(upAxisOf(scan)));
    together_->setVisible(
        std::count_if(all.begin(), all.end(), [&](const Scan& other) { return other.frame == scan.frame; }) > 1);
    plan_->setVisible(session().project().findFloor(scan.floor) != nullptr);

    asModel_->setVisible(static_cast<bool>(scan.mesh));
    asModel_->setChecked(std::exchange(model_, scan.mesh.id) != scan.mesh.id || asModel_->isChecked());

    quantities_ = quantitiesOf(scan, view().comparison() && !view().comparison()->changes.empty());
    choice_->clear();
    for (const Quantity& quantity : quantities_) {
        choice_->addItem(quantity.title());
    }
    if (another || std::find(quantities_.begin(), quantities_.end(), quantity_) == quantities_.end()) {
        quantity_ = defaultQuantity(*scan.cloud);
        showQuantity();
    }
    choice_->setCurrentIndex(
        static_cast<int>(std::find(quantities_.begin(), quantities_.end(), quantity_) - quantities_.begin()));
    scale_->refresh();
    if (another) {
        cleaning_->startWith(scan);
    }
}

void ScanPage::draw(SceneContent& content) {
    for (const Scan* shown : view().scans()) {
        content.clouds.push_back(coloured(*shown, asModel_->isChecked(), quantity_, scale_->scale()));
    }
    if (quantity_.kind == Quantity::Kind::Change) {
        content.clouds = {coloured(scan(), view().comparison(), scale_->scale())};
    }
    content.legend = quantity_.scaleKind() != ScaleRows::Kind::None ? std::optional(scale_->legend()) : std::nullopt;
    content.temperatureScale =
        quantity_.scaleKind() == ScaleRows::Kind::Temperature ? std::optional(scale_->scale()) : std::nullopt;
    content.notice = scan().simulated ? tr("Simulated") : QString();
    if (const Floor* floor = session().project().findFloor(scan().floor);
        floor != nullptr && floor->plan && plan_->isChecked()) {
        content.quads = wallsAround(*floor, view().extent());
        content.movingQuads = content.quads;
    }
}

std::vector<Annotation> ScanPage::annotations() const {
    return findingMarks(session().project(), scan(), view().clip());
}

void ScanPage::addFacts() {
    name_ = addText(tr("Name"), tr("What the scan is called in the project"), [this](const QString& name) {
        if (!session().edit(tr("Rename scan"),
                            [&](Project& project) { renameScan(project, scan().id, name.toStdString()); })) {
            name_->setText(toQt(scan().name));
        }
    });
    points_ = addFact(tr("Points"));
    size_ = addFact(tr("Size"));
    up_ = addChoice(tr("Up is"), tr("The axis of the file that points up. Choosing one takes the scan off its floor"),
                    {tr("z (most scanners)"), tr("y (many 3D models)"), "x", "−z", tr("−y (depth cameras)"), "−x"},
                    [this](int axis) {
                        if (static_cast<UpAxis>(axis) != upAxisOf(scan())) {
                            session().edit(tr("Turn scan upright"), [&](Project& project) {
                                setUpAxis(project, scan().id, static_cast<UpAxis>(axis));
                            });
                        }
                    });
    addButton(tr("Save as file…"), tr("Write the scan, as it now stands, as PLY or PCD"), [this] { saveAsFile(); });
    addButtonBeside(tr("Remove"), tr("Take it out of the project. The file that it came from is not touched"), [this] {
        session().edit(tr("Remove scan"), [&](Project& project) { removeScan(project, scan().id); });
    });
}

void ScanPage::addDisplay() {
    addHeading(tr("Display"));
    choice_ = addChoice(tr("Colour by"), tr("What the colours stand for"), {}, [this](int index) {
        quantity_ = quantities_.at(index);
        showQuantity();
        view().redraw();
    });
    scale_ = new ScaleRows(*this, session(), tr("Points"));
    connect(scale_, &ScaleRows::changed, &view(), &ScanView::redraw);
    showValue(addNumber(tr("Point size"), tr("Larger points close the gaps in a sparse scan"), {1, 10, 1, 0, tr("px")},
                        [this](double size) { view().viewport().setPointSize(size); }),
              2);
    asModel_ = addSwitch(tr("Model"), tr("Show the surface that was built from the points, in their place"),
                         [this](bool) { view().redraw(); });
    together_ = addSwitchBeside(tr("Aligned scans"), tr("Switch it off to see this scan alone"),
                                [this](bool shown) { view().showAlone(!shown); });
    together_->setChecked(true);
    plan_ = addSwitchBeside(tr("Floor plan"), tr("The plan's walls, on the floor that the scan is placed on"),
                            [this](bool) { view().redraw(); });
    plan_->setChecked(true);
}

void ScanPage::saveAsFile() {
    const QString file = askWhereToSave(this, tr("Save the scan"), toQt(scan().name) + ".ply",
                                        fileFilter(tr("PLY or PCD"), {"*.ply", "*.pcd"}));
    session().saveInBackground(file, [saved = scan()](const Project&, const auto& path, const Progress& progress) {
        writeScan(saved, path, progress);
    });
}

void ScanPage::showQuantity() {
    const Distribution distribution = quantity_.kind == Quantity::Kind::Change
                                          ? distributionOf(*view().comparison())
                                          : distributionOf(view().scans(), quantity_);
    // What the scale stands for is not always what the choice is called.
    const Quantity scaled = quantity_.kind == Quantity::Kind::TrueColour ? Quantity{}
                            : quantity_.kind == Quantity::Kind::Anomalies
                                ? Quantity{Quantity::Kind::Field, quantity_.field}
                                : quantity_;
    scale_->showValues(quantity_.scaleKind(), scaled.title(), distribution.histogram, distribution.usual);
}

} // namespace thermarover::gui
