#include "gui/round/round_page.hpp"

#include "gui/common/empty_view.hpp"
#include "gui/common/table.hpp"
#include "gui/common/text.hpp"
#include "gui/common/theme.hpp"
#include "gui/plan_view/place_tool.hpp"
#include "gui/plan_view/select_tool.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/jobs/rounds.hpp"

#include <QAction>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {

RoundPage::RoundPage(Session& session)
    : PlanPage(session, tr("Round"), {.places = false, .tasks = true, .tours = true}) {
    addSelectTool();
    addStopControls();
    addRobotControls();
}

void RoundPage::addStopControls() {
    QAction* depotTool = addTool("depot", tr("Choose the depot"), Qt::Key_D,
                                 tr("Click the room or node where the robots start and end."),
                                 std::make_shared<PlaceTool>(session(), [this](const std::string& node) {
                                     editRound(tr("Choose depot"), [&](Round& round) {
                                         round.depot = node;
                                         std::erase(round.tasks, node);
                                     });
                                 }));
    QAction* taskTool = addTool("task", tr("Choose tasks"), Qt::Key_T,
                                tr("Click a room or node to visit it, and again to leave it out."),
                                std::make_shared<PlaceTool>(session(), [this](const std::string& node) {
                                    editRound(tr("Choose task"), [&](Round& round) {
                                        if (std::erase(round.tasks, node) == 0 && node != round.depot) {
                                            round.tasks.push_back(node);
                                        }
                                    });
                                }));

    QLabel* depot = addFact(tr("Depot"));
    QPushButton* pickDepot =
        addButton(tr("Choose depot"), depotTool->whatsThis(), [depotTool] { depotTool->trigger(); });
    QLabel* tasks = addFact(tr("Tasks"));
    QPushButton* pickTasks = addButton(tr("Choose"), taskTool->whatsThis(), [taskTool] { taskTool->trigger(); });
    QPushButton* all =
        addButtonBeside(tr("All rooms"), tr("Visit every room that can be reached from the depot"), [this] {
            editRound(tr("Visit all rooms"),
                      [&](Round& round) { round.tasks = reachableRoomNodes(project().network, round.depot); });
        });
    QPushButton* none = addButtonBeside(tr("None"), tr("Remove all tasks"), [this] {
        editRound(tr("Remove tasks"), [](Round& round) { round.tasks.clear(); });
    });
    follow(this, [=, this] {
        const Node* node = project().network.findNode(project().round.depot);
        depot->setText(node != nullptr ? toQt(displayName(*node)) : tr("Not chosen"));
        tasks->setText(project().round.tasks.empty() ? tr("None chosen") : formatCount(project().round.tasks.size()));
        for (QPushButton* button : {pickDepot, pickTasks, all}) {
            button->setEnabled(!project().network.nodes.empty());
        }
        none->setEnabled(!project().round.tasks.empty());
    });
}

void RoundPage::addRobotControls() {
    QDoubleSpinBox* robots =
        addNumber(tr("Robots"), tr("How many robots share the tasks"), {1, mostRobots}, [this](double count) {
            editRound(
                tr("Change robots"), [&](Round& round) { round.robots = static_cast<int>(count); }, true);
        });
    QDoubleSpinBox* speed =
        addNumber(tr("Speed"), tr("How fast the robots drive"), {0.01, 20, 0.1, 2, tr("m/s")}, [this](double value) {
            editRound(
                tr("Change speed"), [&](Round& round) { round.speed = value; }, true);
        });
    QComboBox* objective = addChoice(
        tr("Aim"), tr("Finish the round soonest, or drive least, which may leave robots at the depot"),
        {tr("Shortest longest tour"), tr("Least total distance")}, [this](int choice) {
            editRound(tr("Change aim"), [&](Round& round) { round.objective = static_cast<Objective>(choice); });
        });
    QPushButton* go =
        addPrimaryButton(tr("Allocate tours"), tr("Share the tasks among the robots (Ctrl+R)"), [this] { allocate(); });
    go->setShortcut(QKeySequence("Ctrl+R"));
    QLabel* summary = addNote();
    follow(this, [=, this] {
        const Round& round = project().round;
        const auto& result = project().allocation;
        showValue(robots, round.robots);
        showValue(speed, round.speed);
        objective->setCurrentIndex(static_cast<int>(round.objective));
        go->setEnabled(!round.depot.empty() && !round.tasks.empty());
        summary->setText(project().network.nodes.empty() ? tr("Build the network first.")
                         : round.depot.empty()           ? tr("Choose the depot first.")
                         : round.tasks.empty()           ? tr("Choose some tasks first.")
                         : result                        ? tr("Longest tour %1, all together %2.")
                                        .arg(formatMetres(result->longest()), formatMetres(result->total()))
                                  : QString());
    });
}

QWidget* RoundPage::makeDetails() {
    auto* table = new Table(tr("Tours"), {tr("Robot"), tr("Tasks"), tr("Length"), tr("Time"), tr("Visits")}, {1, 2, 3});
    auto* page = new ContentOrHint(table, {.text = tr("Allocate tours to see their lengths and times.")});
    connect(&document(), &Document::changed, table, [=, this] {
        const QSignalBlocker quiet(table);
        table->clear();
        for (const Tour& tour : project().allocation.value_or(Allocation{}).tours) {
            QStringList names;
            for (const std::string& task : tour.tasks) {
                names.append(toQt(displayName(*project().network.findNode(task))));
            }
            const int robot = table->topLevelItemCount();
            table->addRow({tr("Robot %1").arg(robot + 1), formatCount(tour.tasks.size()), formatMetres(tour.length),
                           toQt(formatDuration(tour.duration)),
                           names.isEmpty() ? tr("Stays at the depot") : names.join(", ")},
                          swatch(robotColour(robot)));
        }
        table->fitColumns();
        page->showContent(project().allocation.has_value());
    });
    follow(table, [=, this] { table->showSelectedRow(document().selection().tour); });
    connect(table, &Table::itemSelectionChanged, this,
            [=, this] { document().select({.tour = table->selectedRow()}); });
    return page;
}

void RoundPage::editRound(const QString& description, const std::function<void(Round&)>& change, bool mergeable) {
    session().edit(
        description, [&](Project& next) { change(next.round); }, mergeable);
}

void RoundPage::allocate() {
    session().editInBackground(tr("Allocate tours"), [](Project& next, const Progress& progress) {
        allocateRound(next, {}, progress);
        return Warnings{};
    });
}

} // namespace thermarover::gui
