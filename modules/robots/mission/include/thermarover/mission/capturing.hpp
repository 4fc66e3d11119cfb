#pragma once

#include "thermarover/mission/fleet_state.hpp"

namespace thermarover {

/// What keeps a robot from taking this kind of capture, as a clause that follows its name and a sentence that says what
/// to do. Nothing if it can.
std::optional<message::NoThermogram> obstacleToCapture(TaskAction action, const RobotState& robot,
                                                       const LinkTraits& traits);

/// Takes one task's capture from a robot that has arrived: turn, come to rest, take what the sensors give after that,
/// and so on for each heading. The caller gives the robot its goals.
class Capturing {
public:
    enum class Stage { Turning, Looking, Done, Failed };

    /// `capture` says which task it is and where.
    Capturing(message::Capture capture, TaskCapture wanted, const RobotState& robot, Link& link, double now);

    Stage stage() const { return stage_; }

    /// While it is turning: the goal that the robot needs, with a new id.
    order::Drive goal(double speed) const;
    void goalReached(double now, const std::string& text);
    void goalFailed(const std::string& text);

    /// While it is looking: takes the view if all of it has come.
    void look(double now, const RobotState& robot);

    const message::Capture& capture() const { return capture_; }
    const std::string& failure() const { return failure_; }

private:
    struct Heading {
        double yaw = 0;
        std::optional<CaptureTarget> target;
    };

    void planHeadings(const RobotState& robot);
    void beginLooking(double now);
    std::optional<message::View> viewOf(const RobotState& robot) const;
    void takeReadings(const RobotState& robot);
    void fail(std::string cause);

    message::Capture capture_;
    TaskCapture wanted_;
    Link* link_;
    bool byRobot_;
    double arrived_;
    std::deque<Heading> headings_;
    Stage stage_ = Stage::Turning;
    double atRest_ = 0; ///< What is older than this may be blurred, or from the last heading.
    double lookedAt_ = 0;
    double waited_ = 0; ///< Without the times in which the robot was paused or silent.
    double triggeredAt_ = -infinity;
    int failedTurns_ = 0;
    std::string failure_;
};

} // namespace thermarover
