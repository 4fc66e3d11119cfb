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

/// Returns the number of each row.
std::vector<int> fillRegisterTable(Table& table, const Project& project, const RegisterChoice& choice) {
    const QSignalBlocker quiet(table);
    const std::vector<RegisterEntry> entries = choice.listed();
    table.keepRows(static_cast<int>(entries.size()));
    std::vector<int> numbers;
    for (const RegisterEntry& entry : entries) {
        const Scan& scan = *entry.lastFound().scan;
        const Finding& finding = entry.lastFound().finding;
        const Room* room = roomOf(project, scan, finding);
        const FindingSeverity severity = severityOf(project, scan, finding);
        table.setRow(
            static_cast<int>(numbers.size()),
            {QString::number(entry.number), toQt(titleOf(finding)), toQt(room != nullptr ? room->name : scan.name),
             nameOf(entry.trend), formatFindingArea(finding.area),
             formatDifference(finding.contrast(), project.thermalDisplay),
             entry.isOutstanding() ? nameOf(severity) : QString(), nameOf(finding.status),
             dateOf(entry.lastFound()) + (entry.isSimulated() ? RegisterWorkspace::tr(", simulated") : QString())},
            swatch(entry.isOutstanding() ? colourOf(severity) : QColor(150, 150, 150, 90)));
        numbers.push_back(entry.number);
    }
    table.fitColumns();
    const auto chosen = std::ranges::find(numbers, choice.number());
    table.showSelectedRow(chosen != numbers.end() ? static_cast<int>(chosen - numbers.begin()) : -1);
    return numbers;
}

} // namespace

RegisterWorkspace::RegisterWorkspace(Session& session) {
    auto* choice = new RegisterChoice(session, this);
    auto* table = new Table(tr("Register"),
                            {tr("No."), tr("Finding"), tr("Room"), tr("Change"), tr("Area"), tr("Difference"),
                             tr("Severity"), tr("Review"), tr("Last found")},
                            {4, 5});
    table->makeSortable(0, Qt::AscendingOrder);
    const auto numbers = std::make_shared<std::vector<int>>();
    table->onRowChosen([=](int row) { choice->choose(numbers->at(row)); });
    const std::array parts{
        new ContentOrHint(new RegisterView(session, *choice),
                          {tr("No survey yet"), tr("Start a round in Monitor, or search a scan in Inspect. Each "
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

} // namespace thermarover::gui
