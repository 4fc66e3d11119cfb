#include "gui/inspect/thermal_pages/correcting_rows.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/inspection_jobs/finding_edits.hpp"
#include "thermarover/project/surveys.hpp"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {

CorrectingRows::CorrectingRows(Form& form, ScanView& view) : QObject(&form), view_(view) {
    fold_ = form.beginFolded(tr("Picture, kind and outline"));
    picture_ = form.addChoice(
        tr("Picture"), tr("Choose the thermogram that the report shows and takes its figures from"), {}, [this](int) {
            edit(tr("Choose picture"),
                 [id = picture_->currentData().toString().toStdString()](auto& project, auto& scan, int number) {
                     chooseFindingPicture(project, scan, number, id);
                 });
        });
    kind_ = form.addChoice(tr("Kind"), tr("Measure the finding by its coldest or its warmest part"),
                           {tr("Cold"), tr("Hot")}, [this](int index) {
                               edit(tr("Change kind"), [index](auto& project, auto& scan, int number) {
                                   changeFindingKind(project, scan, number, index == 1);
                               });
                           });
    merge_ = form.addChoice(tr("Merge with"), tr("Make another finding part of this one"), {}, [this](int) {
        edit(tr("Merge findings"), [other = merge_->currentData().toInt()](auto& project, auto& scan, int number) {
            mergeFindings(project, scan, number, other);
        });
    });
    merge_->setPlaceholderText(tr("Choose…"));
    reshape_ = form.addButton(tr("Reshape"), tr("First outline the finding anew with the Area tool"), [this] {
        edit(tr("Reshape finding"), [points = pickedPoints()](auto& project, auto& scan, int number) {
            reshapeFinding(project, scan, number, points);
        });
    });
    split_ =
        form.addButtonBeside(tr("Split"), tr("First draw a line through the finding with the Distance tool"), [this] {
            edit(tr("Split finding"), [points = pickedPoints()](auto& project, auto& scan, int number) {
                splitFinding(project, scan, number, points.at(0), points.at(1));
            });
        });
    hint_ = form.addNote(tr("To reshape or split it, draw an area or a line on its picture under Images."));
    form.endFolded();
    connect(&view, &ScanView::readOut, this, [this] {
        reshape_->setEnabled(view_.pickedPoints().size() > 2 && hint_->isHidden());
        split_->setEnabled(view_.pickedPoints().size() == 2 && hint_->isHidden());
    });
}

void CorrectingRows::showFinding(const Finding* finding) {
    fold_->setVisible(finding != nullptr);
    if (finding == nullptr) {
        return;
    }
    const Scan& scan = *view_.scan();
    number_ = finding->number;
    kind_->setCurrentIndex(finding->isHot() ? 1 : 0);
    hint_->setVisible(scan.handHeld);
    picture_->clear();
    if (!scan.handHeld) {
        picture_->addItem(tr("The best one"), QString());
    }
    for (const Shot* shot : viewsOf(view_.session().project(), scan, *finding)) {
        picture_->addItem(toQt(shot->name), toQt(shot->image.id));
    }
    picture_->setCurrentIndex(picture_->findData(toQt(finding->picture)));
    picture_->setEnabled(picture_->count() > 1);
    merge_->clear();
    for (const Finding& other : scan.findings) {
        if (other.number != number_ && other.isHot() == finding->isHot()) {
            merge_->addItem(QString("%1. %2").arg(other.number).arg(toQt(titleOf(other))), other.number);
        }
    }
    merge_->setCurrentIndex(-1);
    merge_->setEnabled(merge_->count() > 0);
}

std::vector<Point3> CorrectingRows::pickedPoints() const {
    std::vector<Point3> points = view_.pickedPoints();
    for (Point3& point : points) {
        point = view_.scan()->T_map_scan.inverse() * point;
    }
    return points;
}

void CorrectingRows::edit(const QString& description, const Change& change) {
    // The rows go back to what the project has, in case the change is refused.
    const std::vector<Finding>& findings = view_.scan()->findings;
    showFinding(&*std::ranges::find(findings, number_, &Finding::number));
    view_.session().editInBackground(
        description,
        [change, scan = view_.scan()->id, number = number_](Project& project, const Progress&) {
            change(project, scan, number);
            return Warnings{};
        },
        [this] { view_.forgetPicks(); });
}

} // namespace thermarover::gui
