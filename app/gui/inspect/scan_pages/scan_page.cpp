#include "gui/inspect/scan_pages/scan_page.hpp"

#include "gui/inspect/scan_pages/clean_rows.hpp"
#include "gui/inspect/scan_pages/clip_rows.hpp"
#include "gui/inspect/scan_pages/plan_underlay.hpp"
#include "gui/inspect/scan_pages/view_rows.hpp"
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
    beginFolded(tr("Sections and views"));
    addViewRows(*this, view);
    endFolded();
    beginFolded(tr("Measurements"));
    addMeasurementRows(*this, view);
    endFolded();
    beginFolded(tr("Cleaning"));
    cleaning_ = new CleanRows(*this, view);
    endFolded();
}

void ScanPage::refresh(const Scan& scan, bool another) {
    const std::vector<Scan>& all = session().project().scans;
    name_->setText(toQt(scan.name));
    points_->setText(formatCount(scan.cloud.facts.points));
    // The size is measured along the axes of the map.
    const Pose3 T_upright_cloud = Pose3{scan.T_map_scan.rotation} * Pose3{.translation = scan.cloud->origin}.inverse();
    const Box3 box = extentOf({{{scan.cloud.share(), T_upright_cloud}}}, 0);
    const auto extent = [&](int axis) { return formatNumber(box.max[axis] - box.min[axis], 1); };
    size_->setText(tr("%1 × %2 × %3 m").arg(extent(0), extent(1), extent(2)));
    up_->setCurrentIndex(static_cast<int>(upAxisOf(scan)));
    together_->setVisible(
        std::count_if(all.begin(), all.end(), [&](const Scan& other) { return other.frame == scan.frame; }) > 1);
    plan_->setVisible(session().project().findFloor(scan.floor) != nullptr);

    asModel_->setVisible(static_cast<bool>(scan.mesh));
    if (model_ != scan.mesh.id) {
        // A new model is shown at once.
        model_ = scan.mesh.id;
        asModel_->setChecked(true);
    }

    modes_ = colourModesOf(session().project(), scan, view().comparison() && !view().comparison()->changes.empty());
    choice_->clear();
    for (const ColourMode& mode : modes_) {
        choice_->addItem(mode.title());
    }
    if (another || std::find(modes_.begin(), modes_.end(), mode_) == modes_.end()) {
        mode_ = defaultColourMode(*scan.cloud);
        showColourMode();
    }
    choice_->setCurrentIndex(static_cast<int>(std::find(modes_.begin(), modes_.end(), mode_) - modes_.begin()));
    scale_->refresh();
    if (another) {
        cleaning_->startWith(scan);
    }
}

void ScanPage::draw(SceneContent& content) {
    for (const Scan* shown : view().scans()) {
        if (mode_.kind == ColourMode::Kind::Moisture) {
            content.clouds.push_back(colouredByMoisture(session().project(), *shown, mode_, scale_->scale()));
        } else {
            content.clouds.push_back(coloured(*shown, asModel_->isChecked(), mode_, scale_->scale()));
        }
    }
    if (mode_.kind == ColourMode::Kind::Change) {
        content.clouds = {coloured(scan(), view().comparison(), scale_->scale())};
    }
    if (mode_.scaleKind() != ScaleRows::Kind::None) {
        content.legend = scale_->legend();
    }
    if (mode_.scaleKind() == ScaleRows::Kind::Temperature) {
        content.temperatureScale = scale_->scale();
    }
    if (scan().simulated) {
        content.notice = tr("Simulated");
    }
    if (const Floor* floor = session().project().findFloor(scan().floor);
        floor != nullptr && floor->plan && plan_->isChecked()) {
        content.quads = wallsAround(*floor, view().extent());
        content.movingQuads = content.quads;
    }
}

std::vector<Annotation> ScanPage::annotations() const {
    std::vector<Annotation> marks = findingMarks(session().project(), scan(), view().cut());
    std::ranges::copy(measurementMarks(view()), std::back_inserter(marks));
    return marks;
}

void ScanPage::addFacts() {
    name_ = addText(tr("Name"), tr("Give the scan a name in the project"), [this](const QString& name) {
        if (!session().edit(tr("Rename scan"),
                            [&](Project& project) { renameScan(project, scan().id, name.toStdString()); })) {
            name_->setText(toQt(scan().name));
        }
    });
    points_ = addFact(tr("Points"));
    size_ = addFact(tr("Size"));
    up_ = addChoice(tr("Up axis"),
                    tr("Choose the axis of the file that points up. Changing it takes the scan off its floor"),
                    {tr("z (most scanners)"), tr("y (many 3D models)"), "x", "−z", tr("−y (depth cameras)"), "−x"},
                    [this](int axis) {
                        if (static_cast<UpAxis>(axis) != upAxisOf(scan())) {
                            session().edit(tr("Turn scan upright"), [&](Project& project) {
                                setUpAxis(project, scan().id, static_cast<UpAxis>(axis));
                            });
                        }
                    });
    addButton(tr("Save as file…"), tr("Write the scan, as it now stands, as PLY, PCD or E57"),
              [this] { saveAsFile(); });
    addButtonBeside(tr("Remove"), tr("Remove the scan from the project. Its file is not changed"), [this] {
        session().edit(tr("Remove scan"), [&](Project& project) { removeScan(project, scan().id); });
    });
}

void ScanPage::addDisplay() {
    addHeading(tr("Display"));
    choice_ = addChoice(tr("Colour by"), tr("Choose the quantity that the colours show"), {}, [this](int index) {
        mode_ = modes_.at(index);
        showColourMode();
        view().redraw();
    });
    scale_ = new ScaleRows(*this, session(), tr("Points"));
    connect(scale_, &ScaleRows::changed, &view(), &ScanView::redraw);
    addNumber(tr("Point size"), tr("Larger points close the gaps in a sparse scan"), {1, 10, 1, 0, tr("px")}, 2,
              [this](double size) { view().viewport().setPointSize(size); });
    asModel_ =
        addSwitch(tr("Model"), tr("Show the surface model instead of the points"), [this](bool) { view().redraw(); });
    together_ = addSwitchBeside(tr("Aligned scans"), tr("Switch it off to see this scan alone"),
                                [this](bool shown) { view().showAlone(!shown); });
    together_->setChecked(true);
    plan_ = addSwitchBeside(tr("Floor plan"), tr("Show the walls of the floor that the scan is placed on"),
                            [this](bool) { view().redraw(); });
    plan_->setChecked(true);
}

void ScanPage::saveAsFile() {
    const QString file = askWhereToSave(this, tr("Save the scan"), toQt(scan().name) + ".ply",
                                        fileFilter(FormatRegistry::installed().cloudWriters()));
    session().saveInBackground(file, [saved = scan()](const Project&, const auto& path, const Progress& progress) {
        writeScan(saved, path, progress);
    });
}

void ScanPage::showColourMode() {
    Distribution distribution;
    if (mode_.kind == ColourMode::Kind::Change) {
        distribution = distributionOf(*view().comparison());
    } else if (mode_.kind == ColourMode::Kind::Moisture) {
        distribution = moistureDistributionOf(session().project(), scan(), mode_);
    } else {
        distribution = distributionOf(view().scans(), mode_);
    }
    // What the scale stands for is not always what the choice is called.
    ColourMode scaled = mode_;
    if (mode_.kind == ColourMode::Kind::TrueColour) {
        scaled = {ColourMode::Kind::Height};
    } else if (mode_.kind == ColourMode::Kind::Anomalies) {
        scaled.kind = ColourMode::Kind::Field;
    }
    scale_->showValues(mode_.scaleKind(), scaled.title(), distribution.histogram, distribution.usual);
}

} // namespace thermarover::gui
