#pragma once

#include "gui/monitor/exploration_run.hpp"
#include "gui/monitor/pointing.hpp"
#include "gui/plan_view/block_tool.hpp"
#include "gui/session/live_fleet.hpp"
#include "gui/widgets/common/map_view.hpp"

#include "thermarover/painting/plan_picture.hpp"

namespace thermarover::gui {

/// The floor with the robots, their trails, their ways and their tasks. A click chooses a robot.
class FleetMap : public MapView, private MapTool {
    Q_OBJECT

public:
    FleetMap(Session& session, LiveFleet& fleet, const ExplorationRun& exploration, Pointing& pointing);

    /// While this is set, a click blocks or opens a lane instead of choosing a robot.
    void setBlocking(bool blocking);
    void showWholeFloor();

private:
    QCursor cursor() const override { return Qt::ArrowCursor; }
    void click(const Pointer& pointer) override;

    void toggleBlocked(const std::vector<Edge>& lanes);
    void followExploration();
    void keepRobotsInView();

    void paintFleet(Canvas& canvas);
    void paintWayAndTrail(Canvas& canvas, int number) const;
    void paintLaserScan(Canvas& canvas) const;
    void paintLine(Canvas& canvas, const std::vector<Waypoint>& points, const QColor& colour, double width,
                   Qt::PenStyle style) const;
    void paintBlockedLanes(Canvas& canvas) const;
    void paintTasks(Canvas& canvas) const;
    void paintRobot(Canvas& canvas, int number) const;
    bool isShown(const std::string& floor) const;

    Session& session_;
    LiveFleet& fleet_;
    const ExplorationRun& exploration_;
    PlanPicture picture_;
    BlockTool blocker_;
    Box2 travelled_; ///< Where the robots have been, if there is no floor plan.
};

} // namespace thermarover::gui
