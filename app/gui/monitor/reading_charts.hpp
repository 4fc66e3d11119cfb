#pragma once

#include "gui/session/live_fleet.hpp"

#include <QWidget>

namespace thermarover::gui {

class Table;
class TimePlot;

/// The chosen robot's latest readings, and a chart of the last ten minutes of the selected quantity.
class ReadingCharts : public QWidget {
    Q_OBJECT

public:
    ReadingCharts(const Session& session, const LiveFleet& fleet);

    void refresh();

private:
    void showChart(Quantity quantity);

    const Session& session_;
    const LiveFleet& fleet_;
    Table* quantities_;
    TimePlot* chart_;
};

} // namespace thermarover::gui
