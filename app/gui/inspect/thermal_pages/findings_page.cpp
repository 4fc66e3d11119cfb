#include "gui/inspect/thermal_pages/findings_page.hpp"

#include "gui/inspect/scan_view/finding_marks.hpp"
#include "gui/inspect/thermal_pages/correcting_rows.hpp"
#include "gui/inspect/thermal_pages/findings_table.hpp"
#include "gui/inspect/thermal_pages/survey_rows.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/session/report_dialog.hpp"
#include "gui/session/review_rows.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/image_view.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/csv_tables/thermal_tables.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/inspection_jobs/follow_up.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/scan_jobs/scans.hpp"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>

namespace thermarover::gui {
namespace {

/// The ending to suggest for a model: that of a format which keeps the view's colours, if there is one.
QString defaultModelEnding() {
    QString suggested;
    for (const Format& format : modelFormats()) {
        if (!format.endings.empty() && (suggested.isEmpty() || format.wantsBakedColours)) {
            suggested = "." + toQt(format.endings.front());
        }
    }
    return suggested;
}

} // namespace

FindingsPage::FindingsPage(ScanView& view)
    : InspectPage(view),
      table_(makeFindingsTable()),
      details_(new ContentOrHint(table_, {.text = tr("Hot and cold spots are listed here.")})),
      source_(new ImageView(tr("Source thermogram"))) {
    find_ = addPrimaryButton(tr("Find hot and cold spots"),
                             tr("Build the thermal model and search it. Your reviews and notes are kept"),
                             [this] { find(); });
    summary_ = addNote();
    summary_->setAccessibleName(tr("Result of the search"));
    addReviewRows();
    addOutputRows();
    refreshers_ = {addConditionRows(*this, view), addDetectorRows(*this, view, meshing_.voxel, meshing_.keepOutside)};
    table_->onRowChosen([this](int row) {
        const Finding finding = rows_.at(row);
        select(finding.number);
        flyTo(finding);
        if (finding.number == 0) {
            vanished_ = moved(finding, scan().T_map_scan);
            this->view().refreshReadout();
        }
        table_->showSelectedRow(row);
    });
    connect(&view, &ScanView::readOut, this, [this] {
        add_->setEnabled(this->view().scan() != nullptr && scan().mesh && !this->view().pickedPoints().empty() &&
                         this->view().pickedPoints().size() != 2);
    });
}

QWidget* FindingsPage::makeDetails() {
    return details_;
}

QWidget* FindingsPage::makeSide() {
    return source_;
}

void FindingsPage::refresh(const Scan& scan, bool another) {
    const Project& project = session().project();
    const bool thermal = scan.cloud.facts.hasTemperatures;
    if (another) {
        selected_ = 0;
    }
    vanished_.reset();
    find_->setEnabled(thermal);
    summary_->setText(describeSearch(scan));
    earlier_->clear();
    earlier_->addItem(scan.survey.empty() ? tr("No other survey") : tr("The register"));
    for (const Scan& other : project.scans) {
        if (&other != &scan && !other.handHeld && other.cloud.facts.hasTemperatures) {
            earlier_->addItem(toQt(other.name), toQt(other.id));
        }
    }
    earlier_->setCurrentIndex(std::max(0, earlier_->findData(toQt(scan.earlier))));
    setRowVisible(earlier_, thermal && !scan.handHeld && earlier_->count() > 1);
    setRowVisible(add_, scan.mesh && !scan.handHeld);
    setRowVisible(report_, scan.mesh && !isOutOfDate(project, scan));
    for (const auto& refresher : refreshers_) {
        refresher(scan);
    }
    rows_ = fillFindingsTable(*table_, project, scan, view().comparison().get());
    details_->showContent(!rows_.empty());
    showSelected();
}

QString FindingsPage::describeSearch(const Scan& scan) const {
    if (!scan.cloud.facts.hasTemperatures) {
        return tr("This scan has no temperatures. Project thermograms onto it under Images.");
    }
    if (isOutOfDate(session().project(), scan)) {
        return tr("The settings of an image have changed. Search again.");
    }
    if (!scan.mesh && scan.findings.empty()) {
        return tr("The search needs no settings.");
    }
    if (!scan.mesh) {
        return tr("The scan has changed since these findings were made. Search it again.");
    }
    if (scan.findings.empty() && scan.handHeld) {
        return tr("Search all pinned pictures here, or mark findings on them under Images.");
    }
    if (scan.findings.empty()) {
        return tr("Nothing stands out from its surroundings.");
    }
    const auto open = std::ranges::count(scan.findings, FindingStatus::Open, &Finding::status);
    return tr("Findings in %1: %2, of which %3 still to review.")
        .arg(toQt(scan.name), formatCount(scan.findings.size()), formatCount(open));
}

void FindingsPage::draw(SceneContent& content) {
    const ValueRange usual = usualTemperatures(scan());
    scale_ = content.temperatureScale.value_or(ColourScale{usual.low, usual.high, display().palette});
}

std::vector<Annotation> FindingsPage::annotations() const {
    std::vector<Annotation> marks = findingMarks(session().project(), scan(), view().cut(), selected_);
    if (vanished_) {
        marks.push_back(
            {vanished_->outline,
             tr("Earlier: %1, %2").arg(toQt(titleOf(*vanished_)), formatTemperature(vanished_->peak, display())), true,
             false});
    }
    return marks;
}

Readout FindingsPage::readout() const {
    if (selected() == nullptr) {
        return {};
    }
    const FindingChange* change = nullptr;
    if (const auto& comparison = view().comparison()) {
        change = comparison->changeOf(selected_);
    }
    return {describeFinding(session().project(), scan(), *selected(), change)};
}

bool FindingsPage::takePick(const Pick& pick) {
    // A click this close to a finding's outline still selects it.
    constexpr double marginMetres = 0.03;
    const Point3 point = scan().T_map_scan.inverse() * pick.position;
    const auto hit = std::find_if(scan().findings.begin(), scan().findings.end(),
                                  [&](const Finding& finding) { return finding.covers(point, marginMetres); });
    if (hit != scan().findings.end()) {
        select(hit->number);
    }
    return false;
}

void FindingsPage::forgetPicks(bool all) {
    if (all) {
        selected_ = 0;
    }
    select(selected_);
}

const Finding* FindingsPage::selected() const {
    const auto found =
        std::find_if(rows_.begin(), rows_.end(), [&](const Finding& finding) { return finding.number == selected_; });
    if (found == rows_.end() || selected_ <= 0 || view().scan() == nullptr) {
        return nullptr;
    }
    return &*found;
}

void FindingsPage::addReviewRows() {
    const auto decide = [this](FindingStatus status) {
        return [this, status] {
            editFinding(tr("Review finding"), [&](Finding& finding) {
                // A second press takes the decision back.
                if (finding.status == status) {
                    finding.status = FindingStatus::Open;
                } else {
                    finding.status = status;
                }
            });
        };
    };
    title_ = addText(tr("Title"), tr("Say in a few words what the finding is"), [this](const QString& text) {
        editFinding(tr("Name finding"), [&](Finding& finding) { finding.title = text.toStdString(); });
    });
    note_ = addLongText(tr("Note"), tr("Write your assessment and advice for the report"), [this](const QString& text) {
        editFinding(tr("Annotate finding"), [&](Finding& finding) { finding.note = text.toStdString(); });
    });
    showCategory_ =
        addCategoryRows(*this, [this](const QString& step, const auto& change) { editFinding(step, change); });
    severity_ = addChoice(tr("Severity"),
                          tr("The computed severity depends on the temperature difference and on the risk of mould"),
                          {tr("As computed"), tr("Low"), tr("Medium"), tr("High")}, [this](int choice) {
                              editFinding(tr("Change severity"), [&](Finding& finding) {
                                  finding.severity.reset();
                                  if (choice > 0) {
                                      finding.severity = static_cast<FindingSeverity>(choice - 1);
                                  }
                              });
                          });
    accept_ = addButton(tr("Accept"), tr("Confirm that this is a fault. Press again to reopen it"),
                        decide(FindingStatus::Accepted));
    dismiss_ = addButtonBeside(tr("Dismiss"), tr("Mark this as harmless, such as a radiator. Press again to reopen it"),
                               decide(FindingStatus::Dismissed));
    remove_ = addButtonBeside(tr("Remove"), tr("Only a finding that was added by hand can be removed"), [this] {
        editScan(view(), tr("Remove finding"), [this](Scan& changed) { removeFinding(changed, selected_); });
    });
    accept_->setCheckable(true);
    dismiss_->setCheckable(true);
    visit_ = addButton(
        tr("Visit it in the round"), tr("Add a task in which a robot takes a thermogram of this finding"), [this] {
            const auto addTask = [this](Project& project) { makeFindingTask(project, scan().id, selected_); };
            if (session().edit(tr("Make a task of a finding"), addTask)) {
                Q_EMIT session().message(
                    Severity::Note, tr("Finding %1 is a task of the round. Allocate the tours again under Plan, Round.")
                                        .arg(selected_));
            }
        });
    correcting_ = new CorrectingRows(*this, view());
    add_ = addButton(tr("Add a finding here"), tr("First click a point, or outline the finding with the Area tool"),
                     [this] { add(); });
}

void FindingsPage::addOutputRows() {
    earlier_ =
        addChoice(tr("Compare with"),
                  tr("Choose an earlier survey of the same rooms. To see the difference, colour by Change under Scan"),
                  {}, [this](int) { compare(); });
    const auto saving = [this](const QString& title, const QString& ending, const QString& filter, const auto& write) {
        return [=, this] {
            session().saveInBackground(askWhereToSave(this, title, toQt(scan().name) + ending, filter),
                                       [write, saved = scan(), scale = scale_](
                                           const Project& project, const std::filesystem::path& file,
                                           const Progress& progress) { write(project, saved, scale, file, progress); });
        };
    };
    report_ = addButton(tr("Report…"), tr("Save this survey's report, with a page for each finding"),
                        [this] { reportInteractively(session(), this, scan().id); });
    addButtonBeside(tr("Table…"), tr("Save the findings as a table"),
                    saving(tr("Save the findings"), ".csv", spreadsheetFilter(),
                           [](auto& project, auto& saved, auto&, auto& file, auto&) {
                               findingsTable(project, {{&saved}}).save(file);
                           }));
    addButtonBeside(tr("Model…"), tr("Save the model as a mesh file. Some formats also keep the colours of the view"),
                    saving(tr("Save the model"), defaultModelEnding(), fileFilter(modelFormats()),
                           [](auto& project, auto& saved, auto& scale, auto& file, auto& progress) {
                               writeModel(project, saved, scale, file, progress);
                           }));
}

void FindingsPage::find() {
    const auto change = [id = scan().id, options = meshing_](Project& project, const Progress& progress) {
        Warnings warnings;
        inspectScan(project, id, options, warnings, progress);
        return warnings;
    };
    session().editInBackground(tr("Find hot and cold spots"), change, [this] { view().hideCeiling(!scan().handHeld); });
}

void FindingsPage::add() {
    std::vector<Point3> corners = view().pickedPoints();
    for (Point3& corner : corners) {
        corner = scan().T_map_scan.inverse() * corner;
    }
    const auto number = std::make_shared<int>();
    const auto change = [=, id = scan().id](Project& project, const Progress&) {
        *number = addFinding(project, id, corners);
        return Warnings{};
    };
    session().editInBackground(tr("Add finding"), change, [this, number] {
        view().forgetPicks();
        select(*number);
        title_->setFocus();
    });
}

void FindingsPage::compare() {
    const std::string other = earlier_->currentData().toString().toStdString();
    earlier_->setCurrentIndex(std::max(0, earlier_->findData(toQt(scan().earlier))));
    session().editInBackground(tr("Compare surveys"),
                               [other, id = scan().id](Project& project, const Progress& progress) {
                                   Warnings warnings;
                                   scanCalled(project, id).earlier.clear();
                                   if (!other.empty()) {
                                       compareScans(project, id, other, warnings, progress);
                                   }
                                   return warnings;
                               });
}

void FindingsPage::editFinding(const QString& description, const std::function<void(Finding&)>& change) {
    if (selected() != nullptr &&
        !editScan(view(), description, [&](Scan& changed) { change(findingNumbered(changed, selected_)); })) {
        showSelected();
    }
}

void FindingsPage::select(int number) {
    selected_ = number;
    vanished_.reset();
    showSelected();
    view().refreshReadout();
}

void FindingsPage::flyTo(const Finding& finding) {
    const Finding placed = moved(finding, scan().T_map_scan);
    if (!view().cut().contains(placed.centre)) {
        view().setCut({});
    }
    view().forgetPicks();
    view().viewport().face(placed.outline, placed.normal);
}

void FindingsPage::showSelected() {
    const Finding* finding = selected();
    for (QWidget* row : std::initializer_list<QWidget*>{title_, note_, severity_, accept_, visit_}) {
        setRowVisible(row, finding != nullptr);
    }
    showCategory_(session().project(), view().scan(), finding);
    correcting_->showFinding(finding);
    if (finding == nullptr) {
        table_->showSelectedRow(-1);
        hasSource_ = false;
        return;
    }
    table_->showSelectedRow(static_cast<int>(finding - rows_.data()));
    const Shot* shot = sourceOf(session().project(), scan(), *finding);
    hasSource_ = shot != nullptr;
    title_->setText(toQt(finding->title));
    title_->setPlaceholderText(toQt(titleOf(*finding)));
    note_->setPlainText(toQt(finding->note));
    severity_->setCurrentIndex(0);
    if (finding->severity) {
        severity_->setCurrentIndex(1 + static_cast<int>(*finding->severity));
    }
    accept_->setChecked(finding->status == FindingStatus::Accepted);
    dismiss_->setChecked(finding->status == FindingStatus::Dismissed);
    accept_->setText(accept_->isChecked() ? tr("✓ Accepted") : tr("Accept"));
    dismiss_->setText(dismiss_->isChecked() ? tr("✓ Dismissed") : tr("Dismiss"));
    remove_->setEnabled(finding->manual);
    if (shot != nullptr) {
        ColourScale scale = scaleFor(*finding, display().palette);
        if (shot->span) {
            scale = {shot->span->low, shot->span->high, display().palette};
        }
        QString caption =
            toQt(shot->name) + ": " + formatTemperature(asSeenIn(session().project(), *shot, *finding).peak, display());
        if (shot->simulated) {
            caption += tr(" (simulated)");
        }

        source_->showContent({pictureOf(temperaturesOf(*shot), scale),
                              caption,
                              display().shown(scale),
                              display().unit(),
                              {},
                              outlineIn(session().project(), *shot, *finding),
                              shot->quarterTurns});
    }
}

} // namespace thermarover::gui
