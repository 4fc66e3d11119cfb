#pragma once

#include "gui/session/live_fleet.hpp"

#include <QWidget>

class QAction;
class QSplitter;
class QToolBar;

namespace thermarover::gui {

class ExplorationRun;
class FleetMap;
class Pointing;
class SensorViews;

/// The centre of the Monitor workspace: Stop all, the map, the chosen robot's sensors or its 3D map, and the time.
class MonitorView : public QWidget {
    Q_OBJECT

public:
    MonitorView(Session& session, LiveFleet& fleet, ExplorationRun& exploration, Pointing& pointing);

private:
    QToolBar* makeToolBar(Session& session, ExplorationRun& exploration, QAction* buildingSwitch);
    QWidget* makeStopButton(ExplorationRun& exploration);
    void addMappingAction(QToolBar& bar);
    void addModelAction(QToolBar& bar);
    QWidget* makeTimeBar();

    LiveFleet& fleet_;
    FleetMap* map_;
    SensorViews* sensors_;
    QSplitter* views_;
};

} // namespace thermarover::gui
