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
    QWidget* makeAlerts();
    void refresh();
    void showRobots();
    void showTasks();
    void showAlerts();
    void showCharts();
    void acknowledge(bool all);

    Session& session_;
    LiveFleet& fleet_;
    Table* robots_;
    Table* tasks_;
    Table* alerts_;
    ReadingCharts* charts_;
    int ticks_ = 0;
};

} // namespace thermarover::gui
