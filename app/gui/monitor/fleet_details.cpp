#include "gui/monitor/fleet_details.hpp"

#include "gui/monitor/reading_charts.hpp"
#include "gui/session/wording.hpp"
#include "gui/widgets/common/table.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/project/floor_names.hpp"

#include <QHBoxLayout>
#include <QPushButton>

namespace thermarover::gui {
namespace {

enum DetailTab { RobotsTab, TasksTab, AlertsTab, ChartsTab };

QString nameOfTask(const FleetState& state, const std::string& node) {
    const auto task = std::find_if(state.tasks.begin(), state.tasks.end(),
                                   [&](const Message& each) { return each.as<message::Task>()->node == node; });
    return toQt(task != state.tasks.end() ? task->as<message::Task>()->name : node);
}

} // namespace

FleetDetails::FleetDetails(Session& session, LiveFleet& fleet)
    : session_(session),
      fleet_(fleet),
      robots_(new Table(tr("Robots"), {tr("Robot"), tr("Doing"), tr("Where"), tr("Battery"), tr("Next task"),
                                       tr("Back at"), tr("Skipped")})),
      tasks_(new Table(tr("Tasks"), {tr("Task"), tr("Floor"), tr("Robot"), tr("Time"), tr("State")})),
      alerts_(new Table(tr("Alerts"), {tr("Time"), tr("State"), tr("Alert")})),
      charts_(new ReadingCharts(session, fleet)) {
    setAccessibleName(tr("Mission details"));
    setDocumentMode(true);
    addTab(robots_, tr("Robots"));
    addTab(tasks_, tr("Tasks"));
    addTab(makeAlerts(), tr("Alerts"));
    addTab(charts_, tr("Charts"));
    robots_->onRowChosen([this](int row) { fleet_.choose(row); });
    connect(&fleet, &LiveFleet::chosenChanged, this, [this] { robots_->showSelectedRow(fleet_.chosenNumber()); });
    connect(&fleet, &LiveFleet::ticked, this, &FleetDetails::refresh);
    connect(this, &QTabWidget::currentChanged, this, [this] {
        ticks_ = 0;
        refresh();
    });
}

QWidget* FleetDetails::makeAlerts() {
    auto* page = new QWidget;
    auto* row = new QHBoxLayout(page);
    auto* buttons = new QVBoxLayout;
    row->setContentsMargins(0, 0, 6, 0);
    row->addWidget(alerts_, 1);
    row->addLayout(buttons);
    buttons->addSpacing(6);
    for (const bool all : {false, true}) {
        auto* button = new QPushButton(all ? tr("Acknowledge all") : tr("Acknowledge"));
        buttons->addWidget(button);
        connect(button, &QPushButton::clicked, this, [this, all] { acknowledge(all); });
        connect(&fleet_, &LiveFleet::ticked, button,
                [this, button] { button->setEnabled(fleet_.takesOrders() && fleet_.state().newAlerts() > 0); });
    }
    buttons->addStretch();
    connect(alerts_, &Table::itemActivated, this, [this] { acknowledge(false); });
    return page;
}

void FleetDetails::refresh() {
    const std::size_t open = fleet_.state().newAlerts();
    if (const QString title = open > 0 ? tr("Alerts (%1)").arg(open) : tr("Alerts"); title != tabText(AlertsTab)) {
        setTabText(AlertsTab, title);
        setTabIcon(AlertsTab, open > 0 ? icon("warning") : QIcon());
    }
    constexpr std::array show{&FleetDetails::showRobots, &FleetDetails::showTasks, &FleetDetails::showAlerts,
                              &FleetDetails::showCharts};
    (this->*show.at(currentIndex()))();
    ticks_ = fleet_.isOpen() ? ticks_ + 1 : 0;
}

void FleetDetails::showRobots() {
    const FleetState& state = fleet_.state();
    int row = 0;
    for (const RobotState& robot : state.robots) {
        const Room* room = robot.place
                               ? roomAt(fleet_.site().network, robot.place->body.floor, robot.place->body.pose.position)
                               : nullptr;
        const Floor* floor = robot.place && session_.project().floors.size() > 1
                                 ? session_.project().findFloor(robot.place->body.floor)
                                 : nullptr;
        const auto next =
            std::span(robot.status.arrivals)
                .subspan(robot.status.activity == Activity::Measuring && !robot.status.arrivals.empty() ? 1 : 0);
        QStringList where{room != nullptr ? toQt(room->name) : QString(),
                          floor != nullptr ? toQt(floor->name) : QString()};
        where.removeAll({});
        robots_->setRow(
            row,
            {toQt(robot.name), describeActivity(robot, fleet_.now()), where.join(", "),
             robot.battery ? tr("%1%").arg(qRound(100 * robot.battery->body.charge)) : QString(),
             next.empty()
                 ? QString()
                 : tr("%1 at %2").arg(nameOfTask(state, next.front().first), clockTime(next.front().second).left(5)),
             robot.status.back > 0 ? clockTime(robot.status.back).left(5) : QString(),
             robot.badMessages > 0 ? tr("%1 bad, the last: %2").arg(robot.badMessages).arg(toQt(robot.lastBad))
                                   : QString()},
            swatch(robot.isSilent(fleet_.now()) ? colours().faintText : robotColour(row)));
        ++row;
    }
    robots_->keepRows(row);
    // Columns only grow, so that they do not jump about as the texts change.
    for (int column = 0; column + 1 < robots_->columnCount(); ++column) {
        const int before = ticks_ > 0 ? robots_->columnWidth(column) : 0;
        robots_->resizeColumnToContents(column);
        robots_->setColumnWidth(column, std::max(before, std::min(robots_->columnWidth(column) + 10, 360)));
    }
}

void FleetDetails::showTasks() {
    std::map<std::string, std::pair<std::string, double>> due;
    for (const RobotState& robot : fleet_.state().robots) {
        for (const auto& [task, time] : robot.status.arrivals) {
            due[task] = {robot.name, time};
        }
    }
    int row = 0;
    for (const Message& each : fleet_.state().tasks) {
        const message::Task& task = *each.as<message::Task>();
        const auto [robot, time] = task.state == TaskState::Open ? due[task.node] : std::pair(each.robot, each.time);
        const Node* node = fleet_.site().network.findNode(task.node);
        tasks_->setRow(row++, {toQt(task.name),
                               node != nullptr ? toQt(nameOfFloor(session_.project(), node->floor)) : QString(),
                               toQt(robot), time > 0 ? clockTime(time) : QString(),
                               task.state == TaskState::Done   ? tr("Done")
                               : task.state == TaskState::Open ? tr("Expected")
                                                               : tr("Missed: %1").arg(toQt(task.reason))});
    }
    tasks_->keepRows(row);
    tasks_->setColumnHidden(1, session_.project().floors.size() < 2);
    tasks_->fitColumns();
}

void FleetDetails::showAlerts() {
    const auto& alerts = fleet_.state().alerts;
    const int selected = alerts_->selectedRow();
    const int added = static_cast<int>(alerts.size()) - alerts_->topLevelItemCount();
    const QIcon warning = icon("warning");
    int row = 0;
    for (auto each = alerts.rbegin(); each != alerts.rend(); ++each) {
        const message::Alert& alert = *each->as<message::Alert>();
        alerts_->setRow(row++,
                        {clockTime(each->time),
                         alert.over           ? tr("Over")
                         : alert.acknowledged ? tr("Acknowledged")
                                              : tr("New"),
                         toQt(alert.text)},
                        alert.wantsAttention() ? warning : QIcon());
    }
    alerts_->keepRows(row);
    alerts_->fitColumns();
    if (selected >= 0 && added > 0) {
        alerts_->showSelectedRow(selected + added);
    }
}

void FleetDetails::showCharts() {
    charts_->refresh();
}

/// The chosen one, or else the newest that is open.
void FleetDetails::acknowledge(bool all) {
    const auto& alerts = fleet_.state().alerts;
    const int chosen =
        alerts_->selectedRow() < 0 || all ? -1 : alerts_->topLevelItemCount() - 1 - alerts_->selectedRow();
    for (auto index = std::ssize(alerts); fleet_.takesOrders() && index-- > 0;) {
        if (const message::Alert& alert = *alerts[index].as<message::Alert>();
            alert.wantsAttention() && (chosen < 0 || index == chosen)) {
            fleet_.post([id = alert.id](MissionRun& run) { run.mission().acknowledge(id); });
            if (!all) {
                break;
            }
        }
    }
    alerts_->showSelectedRow(-1);
}

} // namespace thermarover::gui
