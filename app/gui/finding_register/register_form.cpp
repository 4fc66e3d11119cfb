#include "gui/finding_register/register_form.hpp"

#include "gui/session/exporting.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/inspection_jobs/follow_up.hpp"
#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/surveys.hpp"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>

namespace thermarover::gui {

RegisterForm::RegisterForm(Session& session, RegisterChoice& choice) : session_(session), choice_(choice) {
    addHeading(tr("Register"));
    summary_ = addNote();
    summary_->setAccessibleName(tr("State of the register"));
    addChoice(tr("List"), tr("Which findings are listed"),
              {tr("All"), tr("Not gone or dismissed"), tr("New or grown"), tr("Still to review")},
              [this](int filter) { choice_.setFilter(static_cast<RegisterChoice::Filter>(filter)); });
    addButton(tr("Report…"), tr("A PDF of the latest surveys, with each finding's history"),
              [this] { exportInteractively(session_, this, "thermal-pdf"); });
    addButtonBeside(tr("Table…"), tr("Every reading of every finding, as CSV"),
                    [this] { exportInteractively(session_, this, "register-csv"); });
    addHeading(tr("Finding"));
    facts_ = addNote();
    facts_->setAccessibleName(tr("The chosen finding"));
    addReviewRows();
    addActionRows();
    connect(&choice, &RegisterChoice::changed, this, &RegisterForm::refresh);
    refresh();
}

void RegisterForm::addReviewRows() {
    title_ = addText(tr("Title"), tr("What the finding is, in a few words"), [this](const QString& text) {
        review(tr("Name finding"), [&](Review& changed) { changed.title = text.toStdString(); });
    });
    note_ = addLongText(tr("Note"), tr("Your assessment and advice. It stays with the finding through all surveys"),
                        [this](const QString& text) {
                            review(tr("Annotate finding"), [&](Review& changed) { changed.note = text.toStdString(); });
                        });
    status_ = addChoice(
        tr("Review"), tr("A dismissed finding is no fault, such as a radiator, and raises no alert"),
        {nameOf(FindingStatus::Open), nameOf(FindingStatus::Accepted), nameOf(FindingStatus::Dismissed)},
        [this](int status) {
            review(tr("Review finding"), [&](Review& changed) { changed.status = static_cast<FindingStatus>(status); });
        });
    severity_ = addChoice(tr("Severity"), tr("The computed one goes by the difference, and by the risk of mould"),
                          {tr("As computed"), tr("Low"), tr("Medium"), tr("High")}, [this](int severity) {
                              review(tr("Change severity"), [&](Review& changed) {
                                  changed.severity = severity > 0
                                                         ? std::optional(static_cast<FindingSeverity>(severity - 1))
                                                         : std::nullopt;
                              });
                          });
}

void RegisterForm::addActionRows() {
    visit_ = addButton(
        tr("Visit it in the round"), tr("Have a robot take a picture of it from the place in front of it"), [this] {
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
    addButtonBeside(tr("Show its survey"), tr("The thermal model that last found it, in Inspect"), [this] {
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
    const Project& project = session_.project();
    std::map<Trend, int> counts;
    for (const RegisterEntry& entry : registerOf(project)) {
        if (entry.lastFound().finding.status != FindingStatus::Dismissed) {
            ++counts[entry.trend];
        }
    }
    QStringList parts;
    for (const auto& [trend, count] : counts) {
        parts.append(QString("%1 %2").arg(count).arg(nameOf(trend).toLower()));
    }
    summary_->setText(parts.empty() ? tr("Nothing stands out on the surfaces that were seen.")
                                    : tr("Findings: %1.").arg(parts.join(", ")));

    const std::optional<RegisterEntry> entry = choice_.chosen();
    for (QWidget* row : std::initializer_list<QWidget*>{title_, note_, status_, severity_, visit_}) {
        setRowVisible(row, entry.has_value());
    }
    if (!entry) {
        facts_->setText(tr("Choose one in the list or on the plan."));
        return;
    }
    const Scan& scan = *entry->lastFound().scan;
    const Finding& finding = entry->lastFound().finding;
    const Room* room = roomOf(project, scan, finding);
    facts_->setText(tr("No. %1%2. %3%4: %5, in surroundings of %6.")
                        .arg(QString::number(entry->number), entry->isSimulated() ? tr(" (simulated)") : QString(),
                             room != nullptr ? toQt(room->name) + ". " : QString(),
                             toQt(describePlace(project, scan, finding)),
                             formatTemperature(finding.peak, project.thermalDisplay),
                             formatTemperature(finding.surroundings, project.thermalDisplay)));
    title_->setText(toQt(finding.title));
    title_->setPlaceholderText(toQt(titleOf(finding)));
    note_->setPlainText(toQt(finding.note));
    status_->setCurrentIndex(static_cast<int>(finding.status));
    severity_->setCurrentIndex(finding.severity ? static_cast<int>(*finding.severity) + 1 : 0);
}

} // namespace thermarover::gui
