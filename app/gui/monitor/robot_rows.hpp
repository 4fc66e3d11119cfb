#pragma once

#include "gui/monitor/pointing.hpp"
#include "gui/session/live_fleet.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// The orders for the chosen robot alone, and the alignment of its map.
class RobotRows : public QObject {
    Q_OBJECT

public:
    /// Asks whether that robot may move, with the text of the button that says yes.
    using MotionConfirmer = std::function<bool(const std::string& robot, const QString& button)>;

    RobotRows(Session& session, LiveFleet& fleet, Pointing& pointing, MotionConfirmer mayMove, QObject* parent);

    /// They follow the robots for as long as they exist.
    void addRows(Form& form);

private:
    void addAlignmentRows(Form& form);
    void order(MissionOrder::Verb verb);
    void sendToPlace();
    void setPosition();
    void alignByLaser(std::optional<Point2> near);
    void markPoint();
    /// Has the connected robots go by the project's alignments, also after an undo.
    void followAlignments();

    Session& session_;
    LiveFleet& fleet_;
    Pointing& pointing_;
    MotionConfirmer mayMove_;
    Alignments inUse_;
    /// By robot and floor: places in its own map, and on the plan.
    std::map<std::pair<std::string, std::string>, std::vector<std::pair<Point2, Point2>>> marked_;
};

} // namespace thermarover::gui
