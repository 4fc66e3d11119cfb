#include "gui/finding_register/register_workspace.hpp"

#include "gui/finding_register/register_form.hpp"
#include "gui/finding_register/register_view.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/table.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/painting/survey_painting.hpp"
#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/surveys.hpp"

namespace thermarover::gui {
namespace {

void setRegisterRow(Table& table, int row, const Project& project, const RegisterEntry& entry) {
    const Scan& scan = *entry.lastFound().scan;
    const Finding& finding = entry.lastFound().finding;
    const QString location = toQt(whereIs(project, entry));
    QString severityName;
    QColor colour(150, 150, 150, 90);
    if (entry.isOutstanding()) {
        const FindingSeverity severity = severityOf(project, scan, finding);
        severityName = nameOf(severity);
        colour = colourOf(severity);
    }
    QString date = dateOf(entry.lastFound());
    if (entry.isSimulated()) {
        date += RegisterWorkspace::tr(", simulated");
    }
    table.setRow(row,
                 {QString::number(entry.number), toQt(titleOf(finding)), location,
                  nameOf(FindingChange{.trend = entry.trend, .tooMild = entry.tooMild}),
                  formatFindingArea(finding.area), formatDifference(finding.contrast(), project.thermalDisplay),
                  severityName, nameOf(finding.status), date},
                 swatch(colour));
}

/// Returns the finding's number for each row.
std::vector<int> fillRegisterTable(Table& table, const Project& project, const RegisterChoice& choice) {
    const QSignalBlocker quiet(table);
    const std::vector<RegisterEntry> entries = choice.listed();
    table.keepRows(static_cast<int>(entries.size()));
    std::vector<int> numbers;
    int chosenRow = -1;
    for (const RegisterEntry& entry : entries) {
        const int row = static_cast<int>(numbers.size());
        setRegisterRow(table, row, project, entry);
        numbers.push_back(entry.number);
        if (entry.number == choice.number()) {
            chosenRow = row;
        }
    }
    table.fitColumns();
    table.showSelectedRow(chosenRow);
    return numbers;
}

} // namespace

RegisterWorkspace::RegisterWorkspace(Session& session) : choice_(new RegisterChoice(session, this)) {
    RegisterChoice* choice = choice_;
    auto* table = new Table(tr("Register"),
                            {tr("No."), tr("Finding"), tr("Room"), tr("Change"), tr("Area"), tr("Difference"),
                             tr("Severity"), tr("Review"), tr("Last found")},
                            {4, 5});
    table->makeSortable(0, Qt::AscendingOrder);
    const auto numbers = std::make_shared<std::vector<int>>();
    table->onRowChosen([=](int row) { choice->choose(numbers->at(row)); });
    const std::array parts{
        new ContentOrHint(
            new RegisterView(session, *choice),
            {tr("No survey yet"), tr("Start a round in Monitor, or search a scan or pinned pictures in Inspect. Each "
                                     "finding then keeps its number here, from survey to survey.")}),
        new ContentOrHint(new RegisterForm(session, *choice), {.text = tr("A finding's review is shown here.")}),
        new ContentOrHint(table, {.text = tr("The findings of all surveys are listed here.")})};
    setParts({tr("Register"), icon("register"), parts[0], parts[1], parts[2]});
    connect(choice, &RegisterChoice::changed, table, [=, &session] {
        *numbers = fillRegisterTable(*table, session.project(), *choice);
        for (ContentOrHint* part : parts) {
            part->showContent(!session.project().findingRegister.surveys.empty());
        }
    });
}

bool RegisterWorkspace::goTo(const Destination& destination) {
    if (destination.kind != Destination::Kind::Finding) {
        return false;
    }
    choice_->choose(destination.number);
    return true;
}

} // namespace thermarover::gui
