#include "gui/finding_register/register_form.hpp"

#include "gui/session/exporting.hpp"
#include "gui/session/job_offer.hpp"
#include "gui/session/review_rows.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/building_envelope/heat_losses.hpp"
#include "thermarover/inspection_jobs/follow_up.hpp"
#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/work_orders/work_orders.hpp"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>

namespace thermarover::gui {
namespace {

/// Counts the findings by their trend, without those that are dismissed.
QString describeRegister(const Project& project) {
    std::map<Trend, int> counts;
    for (const RegisterEntry& entry : registerOf(project)) {
        if (entry.lastFound().finding.status != FindingStatus::Dismissed) {
            ++counts[entry.trend];
        }
    }
    if (counts.empty()) {
        return RegisterForm::tr("Nothing stands out on the surfaces that were seen.");
    }
    QStringList parts;
    for (const auto& [trend, count] : counts) {
        parts.append(QString("%1 %2").arg(count).arg(nameOf(trend).toLower()));
    }
    return RegisterForm::tr("Findings: %1.").arg(parts.join(", "));
}

QString describeEntry(const Project& project, const RegisterEntry& entry) {
    const Scan& scan = *entry.lastFound().scan;
    const Finding& finding = entry.lastFound().finding;
    QString number = QString::number(entry.number);
    if (entry.isSimulated()) {
        number += RegisterForm::tr(" (simulated)");
    }
    QString location = toQt(describePlace(project, scan, finding));
    if (const Room* room = roomOf(project, scan, finding)) {
        location.prepend(toQt(room->name) + ". ");
    }
    QString loss;
    if (const HeatLoss lost = HeatLosses(project).of(scan, finding); lost.watts) {
        loss = " " + toQt(lost.describe());
    }
    return RegisterForm::tr("No. %1. %2: %3, in surroundings of %4.")
               .arg(number, location, formatTemperature(finding.peak, project.thermalDisplay),
                    formatTemperature(finding.surroundings, project.thermalDisplay)) +
           loss;
}

} // namespace

RegisterForm::RegisterForm(Session& session, RegisterChoice& choice) : session_(session), choice_(choice) {
    addHeading(tr("Register"));
    summary_ = addNote();
    summary_->setAccessibleName(tr("State of the register"));
    addChoice(tr("List"), tr("Choose which findings are listed"),
              {tr("All"), tr("Outstanding"), tr("New or grown"), tr("Still to review")},
              [this](int filter) { choice_.setFilter(static_cast<RegisterChoice::Filter>(filter)); });
    addButton(tr("Report…"), tr("Save the report of the latest surveys, with each finding's history"),
              [this] { exportInteractively(session_, this, "thermal-pdf"); });
    addButtonBeside(tr("Table…"), tr("Save the history of every finding as a table"),
                    [this] { exportInteractively(session_, this, "register-csv"); });
    addHeading(tr("Finding"));
    facts_ = addNote();
    facts_->setAccessibleName(tr("The chosen finding"));
    job_ = addButton(tr("Make a job…"), tr("Have somebody mend it, and follow the repair"), [this] {
        offerJob(session_, window(), workOrderOf(session_.project(), choice_.number()),
                 [this] { return draftForFinding(session_.project(), choice_.number()); });
    });
    addReviewRows();
    addActionRows();
    connect(&choice, &RegisterChoice::changed, this, &RegisterForm::refresh);
    refresh();
}

void RegisterForm::addReviewRows() {
    title_ = addText(tr("Title"), tr("Say in a few words what the finding is"), [this](const QString& text) {
        review(tr("Name finding"), [&](Review& changed) { changed.title = text.toStdString(); });
    });
    note_ = addLongText(tr("Note"),
                        tr("Write your assessment and advice. The note stays with the finding through all surveys"),
                        [this](const QString& text) {
                            review(tr("Annotate finding"), [&](Review& changed) { changed.note = text.toStdString(); });
                        });
    showCategory_ = addCategoryRows(*this, [this](const QString& step, const auto& change) { review(step, change); });
    status_ = addChoice(
        tr("Review"), tr("Dismiss a finding that is harmless, such as a radiator. It then raises no alert"),
        {nameOf(FindingStatus::Open), nameOf(FindingStatus::Accepted), nameOf(FindingStatus::Dismissed)},
        [this](int status) {
            review(tr("Review finding"), [&](Review& changed) { changed.status = static_cast<FindingStatus>(status); });
        });
    const auto setSeverity = [this](int choice) {
        review(tr("Change severity"), [&](Review& changed) {
            changed.severity.reset();
            if (choice > 0) {
                changed.severity = static_cast<FindingSeverity>(choice - 1);
            }
        });
    };
    severity_ = addChoice(tr("Severity"),
                          tr("The computed severity depends on the temperature difference and on the risk of mould"),
                          {tr("As computed"), tr("Low"), tr("Medium"), tr("High")}, setSeverity);
}

void RegisterForm::addActionRows() {
    visit_ = addButton(
        tr("Visit it in the round"), tr("Add a task in which a robot takes a thermogram of this finding"), [this] {
            const auto addTask = [this](Project& project) {
                const FindingReading last = entryNumbered(project, choice_.number()).lastFound();
                makeFindingTask(project, last.scan->id, last.finding.number);
            };
            if (session_.edit(tr("Make a task of a finding"), addTask)) {
                Q_EMIT session_.message(
                    Severity::Note, tr("Finding %1 is a task of the round. Allocate the tours again under Plan, Round.")
                                        .arg(choice_.number()));
            }
        });
    addButtonBeside(tr("Show its survey"), tr("Show in Inspect the survey that last found it"), [this] {
        if (const auto entry = choice_.chosen()) {
            session_.document().select({.scan = entry->lastFound().scan->id});
            Q_EMIT session_.revealRequested();
        }
    });
}

void RegisterForm::review(const QString& description, const std::function<void(Review&)>& change) {
    if (choice_.chosen() &&
        !session_.edit(description, [&](Project& project) { reviewEntry(project, choice_.number(), change); })) {
        refresh();
    }
}

void RegisterForm::refresh() {
    summary_->setText(describeRegister(session_.project()));
    const std::optional<RegisterEntry> entry = choice_.chosen();
    for (QWidget* row : std::initializer_list<QWidget*>{title_, note_, status_, severity_, visit_, job_}) {
        setRowVisible(row, entry.has_value());
    }
    if (!entry) {
        showCategory_(session_.project(), nullptr, nullptr);
        facts_->setText(tr("Choose a finding in the list or on the plan."));
        return;
    }
    facts_->setText(describeEntry(session_.project(), *entry));
    job_->setText(labelOfJobOffer(workOrderOf(session_.project(), entry->number)));
    job_->setAccessibleName(job_->text());
    const Finding& finding = entry->lastFound().finding;
    showCategory_(session_.project(), entry->lastFound().scan, &finding);
    title_->setText(toQt(finding.title));
    title_->setPlaceholderText(toQt(titleOf(finding)));
    note_->setPlainText(toQt(finding.note));
    status_->setCurrentIndex(static_cast<int>(finding.status));
    severity_->setCurrentIndex(0);
    if (finding.severity) {
        severity_->setCurrentIndex(1 + static_cast<int>(*finding.severity));
    }
}

} // namespace thermarover::gui
