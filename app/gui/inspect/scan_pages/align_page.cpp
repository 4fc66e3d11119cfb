#include "gui/inspect/scan_pages/align_page.hpp"

#include "gui/inspect/scan_pages/colouring.hpp"
#include "gui/inspect/scan_pages/placing_rows.hpp"
#include "gui/widgets/common/table.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/scan_jobs/patch_files.hpp"
#include "thermarover/scan_jobs/scans.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {
namespace {

/// Puts `moved` to the right of `fixed`, as the camera sees them from the front or from a corner.
Pose3 poseBeside(const Scan& moved, const Scan& fixed) {
    const auto middleAndWidth = [](const Scan& scan) {
        const Point3 origin = scan.T_map_scan * scan.cloud->origin;
        const Box3 box =
            extentOf({{{scan.cloud.share(), Pose3{.translation = origin}.inverse() * scan.T_map_scan}}}, 0.01);
        const auto middle = [&](int axis) { return origin[axis] + std::midpoint(box.min[axis], box.max[axis]); };
        return std::pair(Point3{middle(0), middle(1), middle(2)}, box.max[0] - box.min[0]);
    };
    const auto [from, width] = middleAndWidth(moved);
    const auto [to, otherWidth] = middleAndWidth(fixed);
    return Pose3{.translation = {to[0] - from[0] + 0.6 * (width + otherWidth), to[1] - from[1], to[2] - from[2]}} *
           moved.T_map_scan;
}

} // namespace

AlignPage::AlignPage(ScanView& view)
    : InspectPage(view),
      table_(new Table(tr("Scans"), {tr("Scan"), tr("Points"), tr("Floor"), tr("Aligned with")}, {1})) {
    addHeading(tr("With other scans"));
    singleScanHint_ = addNote(tr("Open another scan that overlaps this one to align the two."));
    target_ = addChoice(tr("Reference scan"), tr("This scan is moved onto the reference scan, which stays where it is"),
                        {}, [this](int) { setPairing(pairing_->isChecked()); });
    pairing_ = addSwitch(tr("Pick point pairs"), tr("Pick matching points in both scans if automatic alignment fails"),
                         [this](bool on) { setPairing(on); });
    align_ =
        addPrimaryButton(tr("Align"), tr("Align this scan with the reference scan. No starting position is needed"),
                         [this] { align(); });
    all_ = addButton(tr("Align all"), tr("Align all scans with the first, and spread the error round loops"),
                     [this] { alignAll(); });
    merge_ = addButtonBeside(tr("Merge aligned"), tr("Merge this scan and those aligned with it into one scan"),
                             [this] { merge(); });
    result_ = addNote();
    result_->setAccessibleName(tr("Result of aligning"));
    refreshPlacing_ = addPlacingRows(*this, view);
    table_->onRowChosen(
        [this](int row) { session().document().select({.scan = session().project().scans.at(row).id}); });
}

QWidget* AlignPage::makeDetails() {
    return table_;
}

void AlignPage::refresh(const Scan& scan, bool another) {
    const std::vector<Scan>& scans = session().project().scans;
    const QVariant before = target_->currentData();
    target_->clear();
    for (const Scan& other : scans) {
        if (&other != &scan) {
            target_->addItem(toQt(other.name), toQt(other.id));
        }
    }
    target_->setCurrentIndex(std::max(0, target_->findData(before)));
    for (QWidget* control : std::initializer_list<QWidget*>{target_, pairing_, all_, result_}) {
        setRowVisible(control, scans.size() > 1);
    }
    align_->setVisible(scans.size() > 1);
    singleScanHint_->setVisible(scans.size() < 2);
    merge_->setEnabled(
        std::count_if(scans.begin(), scans.end(), [&](const Scan& other) { return other.frame == scan.frame; }) > 1);
    if (another || before != target_->currentData()) {
        pairing_->setChecked(false);
        forgetPicks(true);
    }
    fillTable();
    refreshPlacing_(scan);
}

void AlignPage::draw(SceneContent& content) {
    if (pairing_->isChecked()) {
        drawSideBySide(content);
        return;
    }
    const std::vector<const Scan*> shown = view().scans();
    if (shown.size() > 1) {
        content.legend.reset();
        for (std::size_t index = 0; index < shown.size(); ++index) {
            content.clouds[index].colourOf =
                [colour = patchColour(shown[index] - session().project().scans.data())](std::size_t) { return colour; };
        }
    }
}

/// In true colour or by height, since no corner could be recognised in a scan of one flat colour.
void AlignPage::drawSideBySide(SceneContent& content) const {
    const std::array shown{&scan(), target()};
    ColourMode mode;
    if (!scan().cloud->colours.empty() && !target()->cloud->colours.empty()) {
        mode.kind = ColourMode::Kind::TrueColour;
    }
    content = {};
    for (std::size_t side = 0; side < 2; ++side) {
        const ValueRange range = distributionOf({&shown[side], 1}, mode).usual;
        content.clouds.push_back(coloured(*shown[side], false, mode, {range.low, range.high}));
        content.clouds.back().T_map_cloud = poses_[side];
    }
}

std::vector<Annotation> AlignPage::annotations() const {
    std::vector<Annotation> marks;
    for (std::size_t side = 0; side < 2; ++side) {
        for (std::size_t pair = 0; pair < picked_[side].size(); ++pair) {
            marks.push_back({{poses_[side] * picked_[side][pair]}, formatCount(pair + 1)});
        }
    }
    return marks;
}

bool AlignPage::takePick(const Pick& pick) {
    if (pairing_->isChecked()) {
        picked_[pick.cloud].push_back(poses_[pick.cloud].inverse() * pick.position);
        order_.push_back(pick.cloud);
        showPairing();
    }
    return pairing_->isChecked();
}

void AlignPage::forgetPicks(bool all) {
    while (!order_.empty()) {
        picked_[order_.back()].pop_back();
        order_.pop_back();
        if (!all) {
            break;
        }
    }
    showPairing();
}

const Scan* AlignPage::target() const {
    return session().project().findScan(target_->currentData().toString().toStdString());
}

void AlignPage::setPairing(bool pairing) {
    if (pairing) {
        poses_ = {poseBeside(scan(), *target()), target()->T_map_scan};
        view().setCut({});
    }
    forgetPicks(true);
    view().redraw();
}

void AlignPage::showPairing() {
    // Three pairs fix a rigid transform.
    constexpr std::size_t fewestPairs = 3;
    if (!pairing_->isChecked()) {
        align_->setEnabled(true);
        result_->clear();
        return;
    }
    align_->setEnabled(picked_[0].size() >= fewestPairs && picked_[0].size() == picked_[1].size());
    result_->setText(tr("Click three or more matching points in both scans, in the same order and far apart. Backspace "
                        "removes the last. Picked: %1 in %2 (left), %3 in %4 (right).")
                         .arg(formatCount(picked_[1].size()), toQt(target()->name), formatCount(picked_[0].size()),
                              toQt(scan().name)));
}

void AlignPage::align() {
    std::vector<std::pair<Point3, Point3>> pairs;
    for (std::size_t pair = 0; pair < picked_[0].size(); ++pair) {
        pairs.emplace_back(picked_[0][pair], picked_[1][pair]);
    }
    const auto found = std::make_shared<Registration>();
    const auto change = [=, source = scan().id, onto = target()->id](Project& project, const Progress& progress) {
        *found = alignScan(project, source, onto, pairs, progress);
        Warnings warnings;
        if (!found->doubt.empty()) {
            warnings.push_back(tr("Check the alignment: %1.").arg(toQt(found->doubt)).toStdString());
        }
        return warnings;
    };
    session().editInBackground(tr("Align scan"), change, [this, found] {
        pairing_->setChecked(false);
        setPairing(false);
        if (found->overlap == 0) {
            result_->clear();
            return;
        }
        result_->setText(tr("Overlap with the reference scan: %1%. RMS error: %2 mm.")
                             .arg(formatNumber(100 * found->overlap, 0), formatNumber(1000 * found->rmse, 1)));
    });
}

void AlignPage::alignAll() {
    const auto aligned = std::make_shared<MultiwayRegistration>();
    const auto change = [aligned](Project& project, const Progress& progress) {
        Warnings warnings;
        *aligned = alignAllScans(project, warnings, 1, progress);
        return warnings;
    };
    session().editInBackground(tr("Align all scans"), change, [this, aligned] {
        double worst = 0;
        for (const MultiwayRegistration::Link& link : aligned->links) {
            worst = std::max(worst, link.rmse);
        }
        result_->setText(tr("%1 of %2 scans are aligned. Overlapping pairs: %3. Largest RMS error: %4 mm.")
                             .arg(formatCount(std::count(aligned->doubts.begin(), aligned->doubts.end(), "")),
                                  formatCount(aligned->doubts.size()), formatCount(aligned->links.size()),
                                  formatNumber(1000 * worst, 1)));
    });
}

void AlignPage::merge() {
    session().editInBackground(tr("Merge scans"), [id = scan().id](Project& project, const Progress&) {
        mergeScans(project, id);
        return Warnings{};
    });
}

void AlignPage::fillTable() {
    const Project& project = session().project();
    const QSignalBlocker quiet(table_);
    table_->keepRows(static_cast<int>(project.scans.size()));
    for (int row = 0; row < std::ssize(project.scans); ++row) {
        const Scan& each = project.scans[row];
        std::vector<std::string> others;
        for (const Scan& other : project.scans) {
            if (&other != &each && other.frame == each.frame) {
                others.push_back(other.name);
            }
        }
        QString floorName = tr("not placed");
        if (const Floor* floor = project.findFloor(each.floor)) {
            floorName = toQt(floor->name);
        }
        const QString alignedWith = others.empty() ? tr("none") : joined(others);
        table_->setRow(row, {toQt(each.name), formatCount(each.cloud.facts.points), floorName, alignedWith},
                       swatch(colourOf(patchColour(row))));
    }
    table_->fitColumns();
    table_->showSelectedRow(static_cast<int>(&scan() - project.scans.data()));
}

} // namespace thermarover::gui
