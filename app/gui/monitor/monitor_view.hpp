#pragma once

#include "gui/session/live_fleet.hpp"

#include <QWidget>

class QSplitter;
class QToolBar;

namespace thermarover::gui {

class ExplorationRun;
class FleetMap;
class RobotEyes;

/// The centre of the Monitor workspace: Stop all, the map, the chosen robot's eyes or its 3D map, and the time.
class MonitorView : public QWidget {
    Q_OBJECT

public:
    MonitorView(Session& session, LiveFleet& fleet, ExplorationRun& exploration);

private:
    QToolBar* makeToolBar(Session& session, ExplorationRun& exploration);
    QWidget* makeStopButton(ExplorationRun& exploration);
    QWidget* makeTimeBar();

    LiveFleet& fleet_;
    FleetMap* map_;
    RobotEyes* eyes_;
    QSplitter* views_;
};

} // namespace thermarover::gui
