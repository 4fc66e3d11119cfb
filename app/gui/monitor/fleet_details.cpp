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
    if (task == state.tasks.end()) {
        return toQt(node);
    }
    return toQt(task->as<message::Task>()->name);
}

QString hoursAndMinutes(double unixTime) {
    return clockTime(unixTime).left(5);
}

/// The robot's room, and its floor if the building has several.
QString describeLocation(const RobotState& robot, const Network& network, const Project& project) {
    if (!robot.place) {
        return {};
    }
    const message::Place& place = robot.place->body;
    QStringList names;
    if (const Room* room = roomAt(network, place.floor, place.pose.position)) {
        names.append(toQt(room->name));
    }
    if (const Floor* floor = project.findFloor(place.floor); floor != nullptr && project.floors.size() > 1) {
        names.append(toQt(floor->name));
    }
    names.removeAll({});
    return names.join(", ");
}

QString describeCharge(const RobotState& robot) {
    if (!robot.battery) {
        return {};
    }
    return FleetDetails::tr("%1%").arg(qRound(100 * robot.battery->body.charge));
}

QString describeNextTask(const RobotState& robot, const FleetState& state) {
    std::span arrivals(robot.status.arrivals);
    if (robot.status.activity == Activity::Measuring && !arrivals.empty()) {
        // The robot is at the first task already.
        arrivals = arrivals.subspan(1);
    }
    if (arrivals.empty()) {
        return {};
    }
    const auto& [task, time] = arrivals.front();
    return FleetDetails::tr("%1 at %2").arg(nameOfTask(state, task), hoursAndMinutes(time));
}

QString describeReturn(const RobotState& robot) {
    if (robot.status.back > 0) {
        return hoursAndMinutes(robot.status.back);
    }
    return {};
}

QString describeLink(const RobotState& robot) {
    QStringList faults;
    if (robot.delay >= leastDelayShown) {
        faults.append(FleetDetails::tr("%1 s late").arg(formatNumber(robot.delay, 1)));
    }
    if (robot.badMessages > 0) {
        faults.append(FleetDetails::tr("Bad messages: %1, the last: %2")
                          .arg(QString::number(robot.badMessages), toQt(robot.lastBad)));
    }
    return faults.join(". ");
}

/// Puts a table beside a column of buttons, which it returns.
QVBoxLayout* addButtonColumn(QWidget* page, QWidget* table) {
    auto* row = new QHBoxLayout(page);
    auto* buttons = new QVBoxLayout;
    row->setContentsMargins(0, 0, 6, 0);
    row->addWidget(table, 1);
    row->addLayout(buttons);
    buttons->addSpacing(6);
    return buttons;
}

QString describeTaskState(const message::Task& task) {
    if (task.state == TaskState::Done) {
        return FleetDetails::tr("Done");
    }
    if (task.state == TaskState::Open) {
        return FleetDetails::tr("Expected");
    }
    return FleetDetails::tr("Missed: %1").arg(toQt(task.reason));
}

QString describeAlertState(const message::Alert& alert) {
    if (alert.over) {
        return FleetDetails::tr("Cleared");
    }
    if (alert.acknowledged) {
        return FleetDetails::tr("Acknowledged");
    }
    return FleetDetails::tr("New");
}

} // namespace

FleetDetails::FleetDetails(Session& session, LiveFleet& fleet)
    : session_(session),
      fleet_(fleet),
      robots_(new Table(tr("Robots"), {tr("Robot"), tr("Activity"), tr("Location"), tr("Battery"), tr("Next task"),
                                       tr("Back at dock"), tr("Link")})),
      tasks_(new Table(tr("Tasks"), {tr("Task"), tr("Floor"), tr("Robot"), tr("Time"), tr("State")})),
      alerts_(new Table(tr("Alerts"), {tr("Time"), tr("State"), tr("Alert")})),
      charts_(new ReadingCharts(session, fleet)) {
    setAccessibleName(tr("Mission details"));
    setDocumentMode(true);
    addTab(robots_, tr("Robots"));
    addTab(makeTasks(), tr("Tasks"));
    addTab(makeAlerts(), tr("Alerts"));
    addTab(charts_, tr("Charts"));
    robots_->onRowChosen([this](int row) { fleet_.choose(row); });
    connect(&fleet, &LiveFleet::chosenChanged, this, [this] { robots_->showSelectedRow(fleet_.chosenNumber()); });
    connect(&fleet, &LiveFleet::ticked, this, &FleetDetails::refresh);
    connect(this, &QTabWidget::currentChanged, this, [this] {
        keepsColumnWidths_ = false;
        refresh();
    });
}

QWidget* FleetDetails::makeTasks() {
    auto* page = new QWidget;
    QVBoxLayout* buttons = addButtonColumn(page, tasks_);
    const auto selected = [this]() -> const message::Task* {
        const int row = tasks_->selectedRow();
        if (row < 0 || row >= std::ssize(fleet_.state().tasks) || !fleet_.takesOrders() ||
            !isUnderWay(fleet_.state().mission.phase)) {
            return nullptr;
        }
        return fleet_.state().tasks[row].as<message::Task>();
    };
    const auto addButton = [&](const QString& text, const QString& tip, MissionOrder::Verb verb, bool forOpenTask) {
        auto* button = new QPushButton(text);
        button->setToolTip(tip);
        buttons->addWidget(button);
        connect(button, &QPushButton::clicked, this, [=, this] {
            if (const message::Task* task = selected()) {
                fleet_.order({.verb = verb, .place = task->node});
            }
        });
        const auto enable = [=] {
            button->setEnabled(selected() != nullptr && (selected()->state == TaskState::Open) == forOpenTask);
        };
        connect(&fleet_, &LiveFleet::ticked, button, enable);
        connect(tasks_, &Table::itemSelectionChanged, button, enable);
    };
    addButton(tr("Skip the task"), tr("The selected task is left out of this round"), MissionOrder::Verb::Skip, true);
    addButton(tr("Retry the task"),
              tr("A robot goes to the selected task again, by any lane that you have not blocked"),
              MissionOrder::Verb::Retry, false);
    buttons->addStretch();
    return page;
}

QWidget* FleetDetails::makeAlerts() {
    auto* page = new QWidget;
    QVBoxLayout* buttons = addButtonColumn(page, alerts_);
    const auto addButton = [&](const QString& text, void (FleetDetails::*pressed)()) {
        auto* button = new QPushButton(text);
        buttons->addWidget(button);
        connect(button, &QPushButton::clicked, this, pressed);
        connect(&fleet_, &LiveFleet::ticked, button,
                [this, button] { button->setEnabled(fleet_.takesOrders() && fleet_.state().newAlerts() > 0); });
    };
    addButton(tr("Acknowledge"), &FleetDetails::acknowledgeOne);
    addButton(tr("Acknowledge all"), &FleetDetails::acknowledgeAll);
    buttons->addStretch();
    connect(alerts_, &Table::itemActivated, this, &FleetDetails::acknowledgeOne);
    return page;
}

void FleetDetails::refresh() {
    showAlertCount();
    switch (currentIndex()) {
    case RobotsTab:
        showRobots();
        break;
    case TasksTab:
        showTasks();
        break;
    case AlertsTab:
        showAlerts();
        break;
    default:
        charts_->refresh();
        break;
    }
    keepsColumnWidths_ = fleet_.isOpen();
}

void FleetDetails::showAlertCount() {
    const std::size_t count = fleet_.state().newAlerts();
    if (std::exchange(shownAlertCount_, count) == count) {
        return;
    }
    if (count > 0) {
        setTabText(AlertsTab, tr("Alerts (%1)").arg(count));
        setTabIcon(AlertsTab, icon("warning"));
    } else {
        setTabText(AlertsTab, tr("Alerts"));
        setTabIcon(AlertsTab, {});
    }
}

void FleetDetails::showRobots() {
    const FleetState& state = fleet_.state();
    int row = 0;
    for (const RobotState& robot : state.robots) {
        const QColor colour = robot.isSilent(fleet_.now()) ? colours().faintText : robotColour(row);
        robots_->setRow(row++,
                        {toQt(robot.name), describeActivity(robot, fleet_.now()),
                         describeLocation(robot, fleet_.site().network, session_.project()), describeCharge(robot),
                         describeNextTask(robot, state), describeReturn(robot), describeLink(robot)},
                        swatch(colour));
    }
    robots_->keepRows(row);
    fitRobotColumns();
}

/// During a mission the columns only grow, so that they do not jump about as the texts change.
void FleetDetails::fitRobotColumns() {
    constexpr int paddingPixels = 10;
    constexpr int widestPixels = 360;
    for (int column = 0; column + 1 < robots_->columnCount(); ++column) {
        const int before = robots_->columnWidth(column);
        robots_->resizeColumnToContents(column);
        int width = std::min(robots_->columnWidth(column) + paddingPixels, widestPixels);
        if (keepsColumnWidths_) {
            width = std::max(width, before);
        }
        robots_->setColumnWidth(column, width);
    }
}

void FleetDetails::showTasks() {
    struct Visit {
        std::string robot;
        double time = 0;
    };
    std::map<std::string, Visit> expected;
    for (const RobotState& robot : fleet_.state().robots) {
        for (const auto& [task, time] : robot.status.arrivals) {
            expected[task] = {robot.name, time};
        }
    }
    int row = 0;
    for (const Message& each : fleet_.state().tasks) {
        const message::Task& task = *each.as<message::Task>();
        Visit visit{each.robot, each.time};
        if (task.state == TaskState::Open) {
            visit = expected[task.node];
        }
        QString floor;
        if (const Node* node = fleet_.site().network.findNode(task.node)) {
            floor = toQt(nameOfFloor(session_.project(), node->floor));
        }
        QString time;
        if (visit.time > 0) {
            time = clockTime(visit.time);
        }
        tasks_->setRow(row++, {toQt(task.name), floor, toQt(visit.robot), time, describeTaskState(task)});
    }
    tasks_->keepRows(row);
    tasks_->setColumnHidden(1, session_.project().floors.size() < 2);
    tasks_->fitColumns();
}

/// The newest alert is at the top.
void FleetDetails::showAlerts() {
    const auto& alerts = fleet_.state().alerts;
    const int selected = alerts_->selectedRow();
    const int added = static_cast<int>(alerts.size()) - alerts_->topLevelItemCount();
    const QIcon warning = icon("warning");
    int row = 0;
    for (auto each = alerts.rbegin(); each != alerts.rend(); ++each) {
        const message::Alert& alert = *each->as<message::Alert>();
        const QIcon symbol = alert.wantsAttention() ? warning : QIcon();
        alerts_->setRow(row++, {clockTime(each->time), describeAlertState(alert), toQt(alert.text)}, symbol);
    }
    alerts_->keepRows(row);
    alerts_->fitColumns();
    if (selected >= 0 && added > 0) {
        alerts_->showSelectedRow(selected + added);
    }
}

/// Returns whether the alert was new, and so has been acknowledged now.
bool FleetDetails::acknowledge(const message::Alert& alert) {
    if (!fleet_.takesOrders() || !alert.wantsAttention()) {
        return false;
    }
    fleet_.order({.verb = MissionOrder::Verb::Acknowledge, .alert = alert.id});
    return true;
}

/// Acknowledges the selected alert, or without a selection the latest new one.
void FleetDetails::acknowledgeOne() {
    const auto& alerts = fleet_.state().alerts;
    if (const int row = alerts_->selectedRow(); row >= 0) {
        const int index = alerts_->topLevelItemCount() - 1 - row;
        if (index < std::ssize(alerts)) {
            acknowledge(*alerts[index].as<message::Alert>());
        }
        alerts_->showSelectedRow(-1);
        return;
    }
    for (auto each = alerts.rbegin(); each != alerts.rend(); ++each) {
        if (acknowledge(*each->as<message::Alert>())) {
            return;
        }
    }
}

void FleetDetails::acknowledgeAll() {
    const auto& alerts = fleet_.state().alerts;
    for (auto each = alerts.rbegin(); each != alerts.rend(); ++each) {
        acknowledge(*each->as<message::Alert>());
    }
    alerts_->showSelectedRow(-1);
}

} // namespace thermarover::gui
