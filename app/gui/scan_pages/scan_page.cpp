#include "gui/scan_pages/scan_page.hpp"

#include "gui/common/text.hpp"
#include "gui/plots/histogram_plot.hpp"
#include "gui/scan_pages/clip_rows.hpp"
#include "gui/scan_pages/plan_underlay.hpp"
#include "gui/session/file_dialogs.hpp"

#include "thermarover/jobs/scans.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QLineEdit>

namespace thermarover::gui {

ScanPage::ScanPage(ScanView& view) : InspectPage(view), histogram_(new HistogramPlot) {
    addFacts();
    addDisplay();
    addClipRows(*this, view);
}

QWidget* ScanPage::makeDetails() {
    return histogram_;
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
    setRowVisible(together_, std::count_if(all.begin(), all.end(),
                                           [&](const Scan& other) { return other.frame == scan.frame; }) > 1);
    setRowVisible(plan_, session().project().findFloor(scan.floor) != nullptr);

    const std::vector<Quantity> quantities = quantitiesOf(*scan.cloud);
    choice_->clear();
    for (const Quantity& quantity : quantities) {
        choice_->addItem(quantity.title());
    }
    quantity_ = another ? defaultQuantity(*scan.cloud) : quantity_;
    choice_->setCurrentIndex(
        static_cast<int>(std::find(quantities.begin(), quantities.end(), quantity_) - quantities.begin()));
    if (another) {
        showQuantity();
    }
}

void ScanPage::draw(Picture& picture) {
    for (const Scan* shown : view().scans()) {
        picture.clouds.push_back(coloured(*shown, quantity_, scale_));
    }
    if (quantity_.kind != Quantity::Kind::TrueColour) {
        picture.legend = {quantity_.title(), scale_};
    }
    if (const Floor* floor = session().project().findFloor(scan().floor);
        floor != nullptr && floor->plan && withPlan_) {
        picture.quads = wallsAround(*floor, view().extent());
        picture.movingQuads = picture.quads;
    }
}

void ScanPage::addFacts() {
    name_ = addText(tr("Name"), tr("What the scan is called in the project"), [this](const QString& name) {
        if (!session().edit(tr("Rename scan"),
                            [&](Project& project) { renameScan(project, scan().cloud.id, name.toStdString()); })) {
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
                                setUpAxis(project, scan().cloud.id, static_cast<UpAxis>(axis));
                            });
                        }
                    });
    addButton(tr("Save as file…"), tr("Write the scan, as it now stands, as PLY or PCD"), [this] { saveAsFile(); });
    addButtonBeside(tr("Remove"), tr("Take it out of the project. The file that it came from is not touched"), [this] {
        session().edit(tr("Remove scan"), [&](Project& project) { std::erase(project.scans, scan()); });
    });
}

void ScanPage::addDisplay() {
    addHeading(tr("Display"));
    choice_ = addChoice(tr("Colour by"), tr("What the colours stand for"), {}, [this](int index) {
        quantity_ = quantitiesOf(*scan().cloud).at(index);
        showQuantity();
        view().redraw();
    });
    const auto setRange = [this](double) {
        if (high_->value() > low_->value()) {
            scale_ = {low_->value(), high_->value()};
            showScale();
            view().redraw();
        } else {
            Q_EMIT session().status(tr("The highest value of the colour scale must be above the lowest."));
        }
    };
    high_ = addNumber(tr("Highest"), tr("The value at the top of the colour scale"), {-1e15, 1e15}, setRange);
    low_ = addNumber(tr("Lowest"), tr("The value at the bottom of the colour scale"), {-1e15, 1e15}, setRange);
    showValue(addNumber(tr("Point size"), tr("Larger points close the gaps in a sparse scan"), {1, 10, 1, 0, tr("px")},
                        [this](double size) { view().viewport().setPointSize(size); }),
              2);
    together_ = addSwitch(tr("Show the scans aligned with it"), tr("Switch it off to see this scan alone"),
                          [this](bool shown) { view().showAlone(!shown); });
    together_->setChecked(true);
    plan_ = addSwitch(tr("Show the floor plan"), tr("The plan's walls, on the floor that the scan is placed on"),
                      [this](bool shown) {
                          withPlan_ = shown;
                          view().redraw();
                      });
    plan_->setChecked(true);
}

void ScanPage::saveAsFile() {
    const QString file = askWhereToSave(this, tr("Save the scan"), toQt(scan().name) + ".ply",
                                        fileFilter(tr("PLY or PCD"), {"*.ply", "*.pcd"}));
    if (!file.isEmpty()) {
        session().runInBackground(tr("Saving the scan"),
                                  [this, file, saved = scan()](const Project&, const Progress& progress) {
                                      writeScan(saved, toPath(file), progress);
                                      return [this, file] { Q_EMIT session().status(tr("Saved as %1").arg(file)); };
                                  });
    }
}

void ScanPage::showQuantity() {
    distribution_ = distributionOf(view().scans(), quantity_);
    scale_ = {distribution_.usual.low, distribution_.usual.high};
    const ValueRange& range = distribution_.histogram.range;
    const int magnitude = static_cast<int>(std::floor(std::log10(range.high - range.low)));
    for (const auto& [field, value] : {std::pair(low_, scale_.low), std::pair(high_, scale_.high)}) {
        const QSignalBlocker quiet(field);
        field->setDecimals(std::clamp(2 - magnitude, 0, 9));
        field->setSingleStep(std::pow(10, magnitude - 1));
        field->setValue(value);
        setRowVisible(field, quantity_.kind != Quantity::Kind::TrueColour);
    }
    showScale();
}

void ScanPage::showScale() {
    histogram_->showHistogram(distribution_.histogram,
                              (quantity_.kind == Quantity::Kind::TrueColour ? Quantity{} : quantity_).title(), scale_);
}

} // namespace thermarover::gui
