#pragma once

#include "gui/analyse/ambient_query.hpp"

#include <QTabWidget>

namespace thermarover::gui {

class Table;
class TimePlot;

/// The chart of the selected room, and the tables of rooms and sensors.
class AmbientDetails : public QTabWidget {
    Q_OBJECT

public:
    AmbientDetails(Session& session, AmbientQuery& query);

private:
    void showChart();
    void showRooms();
    void showSensors();
    void changeSensor();

    Session& session_;
    AmbientQuery& query_;
    TimePlot* chart_;
    Table* rooms_;
    Table* sensors_;
    std::vector<std::string> roomIds_;
    std::vector<Series> listed_;
};

} // namespace thermarover::gui
