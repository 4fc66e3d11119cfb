#include "gui/plan/round/fleet_table.hpp"

#include "gui/plan/building/importing.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/session/reviewed_import.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/lane_filter.hpp"
#include "thermarover/planning_jobs/rounds.hpp"

#include <QHeaderView>
#include <QTableWidget>
#include <QToolBar>
#include <QVBoxLayout>

namespace thermarover::gui {
namespace {

struct FleetColumn {
    QString heading;
    QString tip;
    std::function<QString(const Project&, int robot)> show;
    /// Throws InputError at a text that makes no sense.
    std::function<void(const Network&, const std::string& text, Robot&)> take;
};

QString plainNumber(double value) {
    QLocale locale;
    locale.setNumberOptions(QLocale::OmitGroupSeparator);
    return locale.toString(value, 'g', 9);
}

double typedNumber(const std::string& text, double least, double most) {
    const auto value = parseTypedNumber(text);
    if (!value || *value < least || *value > most) {
        throw InputError(FleetTable::tr("%1 is not a number from %2 to %3")
                             .arg(toQt(inQuotes(text)), plainNumber(least), plainNumber(most))
                             .toStdString(),
                         FleetTable::tr("Type it without its unit.").toStdString());
    }
    return *value;
}

FleetColumn numberColumn(const QString& heading, const QString& tip, double Robot::*member, double least, double most,
                         double unit = 1) {
    return {heading, tip,
            [=](const Project& project, int robot) { return plainNumber(project.round.robots[robot].*member / unit); },
            [=](const Network&, const std::string& text, Robot& robot) {
                robot.*member = typedNumber(text, least, most) * unit;
            }};
}

FleetColumn nameColumn() {
    return {FleetTable::tr("Name"), FleetTable::tr("What the robot is called"),
            [](const Project& project, int robot) { return toQt(project.round.robotName(robot)); },
            [](const Network&, const std::string& text, Robot& robot) { robot.name = text; }};
}

FleetColumn dockColumn() {
    const auto show = [](const Project& project, int robot) {
        if (const Node* dock = project.network.findNode(project.round.robots[robot].depot)) {
            return toQt(displayName(*dock));
        }
        return QString();
    };
    const auto take = [](const Network& network, const std::string& text, Robot& robot) {
        if (text.empty()) {
            robot.depot.clear();
        } else {
            robot.depot = nodeCalled(network, text).id;
        }
    };
    return {FleetTable::tr("Dock"),
            FleetTable::tr("The name of a room or place. Leave it empty to use the dock of the round."), show, take};
}

/// An empty cell stands for no limit.
FleetColumn limitColumn(const QString& heading, const QString& tip, std::optional<double> Robot::*member, double most,
                        double unit = 1) {
    const auto show = [=](const Project& project, int robot) {
        if (const std::optional<double>& limit = project.round.robots[robot].*member) {
            return plainNumber(*limit / unit);
        }
        return QString();
    };
    const auto take = [=](const Network&, const std::string& text, Robot& robot) {
        if (text.empty()) {
            (robot.*member).reset();
        } else {
            robot.*member = typedNumber(text, 0, most) * unit;
        }
    };
    return {heading, FleetTable::tr("%1 Leave it empty for no limit.").arg(tip), show, take};
}

FleetColumn avoidsColumn() {
    return {FleetTable::tr("Avoids"),
            FleetTable::tr("Kinds and flags of lanes that it may not use, such as: stairs, escalator, manual-door"),
            [](const Project& project, int robot) { return joined(project.round.robots[robot].avoid); },
            [](const Network& network, const std::string& text, Robot& robot) {
                robot.avoid = avoidedWords(network, text);
            }};
}

std::vector<FleetColumn> fleetColumns() {
    return {nameColumn(),
            dockColumn(),
            numberColumn(FleetTable::tr("Speed (m/s)"), FleetTable::tr("How fast it drives"), &Robot::speed,
                         slowestSpeed, fastestSpeed),
            numberColumn(FleetTable::tr("Turning time (s)"), FleetTable::tr("The time for a turn of 90°"),
                         &Robot::turnTime, 0, 3600),
            numberColumn(FleetTable::tr("Width (m)"), FleetTable::tr("The clear width that it needs"), &Robot::width, 0,
                         100),
            limitColumn(
                FleetTable::tr("Range (m)"),
                FleetTable::tr("How far it drives on one battery charge. It recharges at its dock and at chargers."),
                &Robot::range, 1e7),
            numberColumn(FleetTable::tr("Charging time (min)"), FleetTable::tr("The time for each recharging stop"),
                         &Robot::chargeTime, 0, 1e4, 60),
            avoidsColumn(),
            limitColumn(FleetTable::tr("Slope (%)"), FleetTable::tr("The steepest slope that it can drive."),
                        &Robot::slope, 100, 0.01),
            limitColumn(FleetTable::tr("Threshold (mm)"), FleetTable::tr("The highest step that it can cross."),
                        &Robot::threshold, 1000, 0.001)};
}

/// Gives every robot the values of one, except for its name and where it is.
void copyToAllRobots(Round& round, int model) {
    for (Robot& robot : round.robots) {
        Robot copy = round.robots[model];
        copy.name = robot.name;
        copy.depot = robot.depot;
        copy.at = robot.at;
        robot = copy;
    }
}

} // namespace

FleetTable::FleetTable(Session& session) : session_(session), table_(new QTableWidget) {
    table_->setAccessibleName(tr("Fleet table"));
    table_->setFrameShape(QFrame::NoFrame);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->setTabKeyNavigation(false);
    table_->verticalHeader()->hide();
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    table_->horizontalHeader()->setStretchLastSection(true);
    table_->horizontalHeader()->setHighlightSections(false);
    for (const FleetColumn& column : fleetColumns()) {
        table_->insertColumn(table_->columnCount());
        auto* heading = new QTableWidgetItem(column.heading);
        heading->setToolTip(column.tip);
        table_->setHorizontalHeaderItem(table_->columnCount() - 1, heading);
    }
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(table_);
    addActions();
    connect(table_, &QTableWidget::cellChanged, this, &FleetTable::takeCell);
    connect(&session.document(), &Document::changed, this, &FleetTable::refresh);
    connect(&session.jobs(), &JobRunner::busyChanged, this, &QWidget::setDisabled);
    refresh();
}

void FleetTable::addActions() {
    auto* bar = new QToolBar;
    layout()->addWidget(bar);
    const auto add = [&](const QString& text, const QString& tip, const std::function<void(Round&, int row)>& change) {
        QAction* action = bar->addAction(text, this, [=, this] {
            session_.edit(text, [&](Project& next) { change(next.round, table_->currentRow()); });
        });
        action->setToolTip(tip);
        return action;
    };
    add(tr("Add robot"), tr("Add a robot like the last one"), [](Round& round, int) {
        setFleetSize(round, std::min(mostRobots, static_cast<int>(round.robots.size()) + 1));
    });
    QAction* remove = add(tr("Remove robot"), tr("Remove the selected robot"),
                          [](Round& round, int row) { round.robots.erase(round.robots.begin() + row); });
    QAction* copy =
        add(tr("Copy to all"), tr("Give every robot the values of the selected one, except for name and dock"),
            copyToAllRobots);
    bar->addAction(tr("Import robots…"), this, [this] {
        for (const QString& file :
             askForFiles(this, tr("Import robots"), {fileFilter(tr("Tables"), tablePatterns())})) {
            const auto read = [file](Project& next, Account& account, const Progress&) {
                next.round.robots = readFleet(next.network, toPath(file), usualRound().robots.front(), account);
                return Session::ResultEdit();
            };
            importWithReview(session_, window(), {tr("Import robots"), toPath(file), read});
        }
    });
    const auto enable = [=, this] {
        const bool several = table_->currentRow() >= 0 && session_.project().round.robots.size() > 1;
        remove->setEnabled(several);
        copy->setEnabled(several);
    };
    connect(table_, &QTableWidget::currentCellChanged, this, enable);
    connect(&session_.document(), &Document::changed, this, enable, Qt::QueuedConnection);
    enable();
}

void FleetTable::refresh() {
    const QSignalBlocker quiet(table_);
    const std::vector<FleetColumn> columns = fleetColumns();
    table_->setRowCount(static_cast<int>(session_.project().round.robots.size()));
    for (int row = 0; row < table_->rowCount(); ++row) {
        for (int column = 0; column < table_->columnCount(); ++column) {
            if (table_->item(row, column) == nullptr) {
                table_->setItem(row, column, new QTableWidgetItem);
            }
            table_->item(row, column)->setText(columns[column].show(session_.project(), row));
            table_->item(row, column)->setToolTip(columns[column].tip);
        }
        table_->item(row, 0)->setIcon(swatch(robotColour(row)));
    }
}

void FleetTable::takeCell(int row, int column) {
    const std::string text = table_->item(row, column)->text().trimmed().toStdString();
    session_.edit(tr("Change robot"),
                  [&](Project& next) { fleetColumns()[column].take(next.network, text, next.round.robots[row]); });
    refresh();
}

} // namespace thermarover::gui
