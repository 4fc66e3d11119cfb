#pragma once

#include "thermarover/network/lane_filter.hpp"

namespace thermarover {

enum class Objective {
    Longest, ///< The shortest longest tour.
    Total,   ///< The least distance of all robots together.
    Period   ///< The least time until the last robot is back, so that every task comes round as often as possible.
};
inline constexpr EnumNames<Objective, 3> objectiveNames{{"longest", "total", "period"}};

inline constexpr int mostRobots = 1000;
inline constexpr double slowestSpeed = 0.001;
inline constexpr double fastestSpeed = 100;
inline constexpr double slowestPace = 0.05;
inline constexpr double fastestPace = 4;
/// No length or time of a round is larger.
inline constexpr double largestSetting = 1e12;

/// Where a robot is in a round that has begun.
struct Whereabouts {
    std::string node;
    double driven = 0;      ///< Metres since it left its dock.
    double sinceCharge = 0; ///< Metres since its battery was full.

    friend bool operator==(const Whereabouts&, const Whereabouts&) = default;
};

struct Robot {
    std::string name;                ///< Empty for "Robot 2" and so on.
    std::string depot;               ///< Its own dock. Empty if it uses the round's.
    double speed = 0.5;              ///< Metres a second.
    double turnTime = 0;             ///< Seconds for a quarter turn.
    double width = 0;                ///< The clear width that it needs.
    std::vector<std::string> avoid;  ///< Kinds and flags of lanes.
    std::optional<double> range;     ///< Metres on a full battery. It recharges at its dock and at chargers.
    double chargeTime = 1800;        ///< Seconds for each recharging stop.
    std::optional<Whereabouts> at;   ///< Absent while it is at its dock.
    double pace = 1;                 ///< The share of its speed that it has kept in past rounds. Plans count on that.
    std::optional<double> slope;     ///< The steepest that it can drive, as rise over run.
    std::optional<double> threshold; ///< The highest step that it can cross, in metres.

    /// The lanes that it may use while these are closed.
    LaneFilter filter(std::vector<LaneKey> blocked) const {
        return {avoid, width, std::move(blocked), slope, threshold};
    }

    friend bool operator==(const Robot&, const Robot&) = default;
};

/// What holds for each robot's tour. Without a minimum a robot may stay at its dock.
struct TourLimits {
    double minDistance = 0;
    std::optional<double> maxDistance;
    int minTasks = 0;

    friend bool operator==(const TourLimits&, const TourLimits&) = default;
};

/// What a robot does at a task, besides standing there.
enum class TaskAction {
    None,
    Panorama, ///< Thermograms all round.
    Picture,  ///< A thermogram of each of the task's targets.
    Reading   ///< A measurement of the air.
};
inline constexpr EnumNames<TaskAction, 4> taskActionNames{{"none", "panorama", "picture", "reading"}};

constexpr bool takesThermograms(TaskAction action) {
    return action == TaskAction::Panorama || action == TaskAction::Picture;
}

/// A point to take a picture of, on the floor of its task.
struct CaptureTarget {
    Point2 position;
    double height = 0; ///< Above that floor.

    friend bool operator==(const CaptureTarget&, const CaptureTarget&) = default;
};

struct TaskCapture {
    TaskAction action = TaskAction::None;
    std::vector<CaptureTarget> targets; ///< Of a picture. A panorama takes these too.

    friend bool operator==(const TaskCapture&, const TaskCapture&) = default;
};

/// How many thermograms a panorama needs of a camera that sees `fieldOfView` degrees from left to right.
int panoramaHeadings(double fieldOfView);

/// Each robot does its tasks of a higher priority before those of a lower one.
enum class Priority { High, Normal, Low };
inline constexpr EnumNames<Priority, 3> priorityNames{{"high", "normal", "low"}};

/// What is to be done: robots leave their docks, visit each task once between them, and come back.
struct Round {
    std::string depot;
    std::vector<std::string> tasks;
    std::vector<Robot> robots = std::vector<Robot>(1);
    Objective objective = Objective::Longest;
    TourLimits limits;
    double taskTime = 0;                     ///< Seconds that a robot stays at each task, besides its capture.
    std::map<std::string, double> taskTimes; ///< For the tasks that take another time.
    double liftWait = 0;                     ///< Seconds before each ride.
    std::vector<LaneKey> blocked;
    std::vector<std::string> done; ///< The tasks that are done in a round that has begun.

    std::optional<TaskAction> action;            ///< At each task. Until one is chosen, none.
    std::map<std::string, TaskCapture> captures; ///< For the tasks that differ from `action`.
    double cameraView = 57;   ///< Horizontal field of view in degrees. Used only to estimate capture times.
    double captureFactor = 1; ///< How many times as long as estimated the captures of past rounds have taken.
    std::map<std::string, Priority> priorities; ///< For the tasks whose priority is not normal.

    Priority priorityOf(const std::string& task) const;
    const std::string& depotOf(const Robot& robot) const { return robot.depot.empty() ? depot : robot.depot; }
    TaskCapture captureAt(const std::string& task) const;
    double stayAt(const std::string& task) const;
    /// The stay and the capture together.
    double timeAt(const std::string& task) const;
    /// Whether any of its tasks has an action that passes the test.
    bool hasAction(bool (*test)(TaskAction)) const;
    std::string robotName(std::size_t robot) const;
    bool isUnderWay() const;
    /// The limits that count: the minimums are for a whole round, and lapse once it has begun.
    TourLimits limitsInForce() const;
    /// The tasks still to do, each once. A task at the dock that all robots share is left out.
    std::vector<std::string> openTasks() const;

    friend bool operator==(const Round&, const Round&) = default;
};

/// Gives all tasks one action. Those with targets keep their pictures, unless nothing at all is to be captured.
void setAction(Round& round, TaskAction action);

/// Adds the task if it is new, and has a picture of the target taken there besides what the task does already.
void addTarget(Round& round, const std::string& task, const CaptureTarget& target);

void setPriority(Round& round, const std::string& task, Priority priority);

/// Drops robots from the end, or adds ones like the last.
void setFleetSize(Round& round, int robots);

void setBlocked(Round& round, const Edge& lane, bool blocked);

/// Puts the robots back at their docks, with all tasks to do.
void restartRound(Round& round);

/// Takes out of a round the nodes and lanes that `network` does not have.
void dropUnknownNodes(Round& round, const Network& network);

} // namespace thermarover
