#pragma once

#include "gui/session/live_fleet.hpp"

#include <QTabWidget>

namespace thermarover::gui {

class Table;
class ReadingCharts;

/// The tables of robots, tasks and alerts, and the charts.
class FleetDetails : public QTabWidget {
    Q_OBJECT

public:
    FleetDetails(Session& session, LiveFleet& fleet);

private:
    QWidget* makeTasks();
    QWidget* makeAlerts();
    void refresh();
    void showAlertCount();
    void showRobots();
    void fitRobotColumns();
    void showTasks();
    void showAlerts();
    bool acknowledge(const message::Alert& alert);
    void acknowledgeOne();
    void acknowledgeAll();

    Session& session_;
    LiveFleet& fleet_;
    Table* robots_;
    Table* tasks_;
    Table* alerts_;
    ReadingCharts* charts_;
    std::size_t shownAlertCount_ = 0;
    bool keepsColumnWidths_ = false;
};

} // namespace thermarover::gui
