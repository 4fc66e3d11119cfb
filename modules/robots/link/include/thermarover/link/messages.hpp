#pragma once

#include "thermarover/allocation/round.hpp"
#include "thermarover/ambient/quantity.hpp"
#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/network/editing.hpp"
#include "thermarover/thermal/camera.hpp"
#include "thermarover/thermal/radiometry.hpp"

#include <memory>
#include <variant>

/// All that is known of a mission is a stream of messages, so a record of them replays as the mission itself.
/// A robot's frame lies on the floor, with x ahead. Times are Unix seconds.
namespace thermarover {

struct Waypoint {
    std::string floor;
    Point2 position;

    friend bool operator==(const Waypoint&, const Waypoint&) = default;
};

enum class GoalEnd {
    Reached,
    Blocked,    ///< Something stands in the way.
    Failed,     ///< The robot tried, and does not say why it could not.
    Refused,    ///< It cannot take goals at all.
    Interrupted ///< By a pause or a broken link. It needs a new goal to go on.
};
inline constexpr EnumNames<GoalEnd, 5> goalEndNames{{"reached", "blocked", "failed", "refused", "interrupted"}};

/// `Waiting` is for a lift, or in it. `Docking` covers undocking too.
enum class Activity {
    Idle,
    Driving,
    Queueing,
    Measuring,
    Waiting,
    Charging,
    Paused,
    Out,
    Stopping,
    Docking,
    AtDoor,
    TakenOver
};
inline constexpr EnumNames<Activity, 12> activityNames{{"idle", "driving", "queueing", "measuring", "waiting",
                                                        "charging", "paused", "out", "stopping", "docking", "at-door",
                                                        "taken-over"}};

/// How far an order to stand still has got.
enum class StopState { None, Unconfirmed, Confirmed };
inline constexpr EnumNames<StopState, 3> stopStateNames{{"none", "unconfirmed", "confirmed"}};

enum class TaskState { Open, Done, Missed };
inline constexpr EnumNames<TaskState, 3> taskStateNames{{"open", "done", "missed"}};

/// A mission is `Pausing` or `Cancelling` until every robot has confirmed that it stands.
enum class MissionPhase { Ready, Running, Paused, Resting, Docking, Finished, Cancelled, Pausing, Cancelling };
inline constexpr EnumNames<MissionPhase, 9> missionPhaseNames{
    {"ready", "running", "paused", "resting", "docking", "finished", "cancelled", "pausing", "cancelling"}};

constexpr bool isPaused(MissionPhase phase) {
    return phase == MissionPhase::Pausing || phase == MissionPhase::Paused;
}

constexpr bool isUnderWay(MissionPhase phase) {
    return phase == MissionPhase::Running || phase == MissionPhase::Resting || phase == MissionPhase::Docking ||
           isPaused(phase);
}

constexpr bool isOver(MissionPhase phase) {
    return phase == MissionPhase::Finished || phase == MissionPhase::Cancelled;
}

enum class AlertKind {
    Stuck,
    OffRoute,
    LowBattery,
    Silent,
    OutOfRange,
    Blocked,
    Lost,
    Missed,
    Trouble,
    Unconfirmed, ///< A robot has not confirmed a stop.
    Moving,      ///< It moves when it should stand.
    Finding,     ///< A new one, or one that has grown.
    TakenOver,   ///< By a person.
    Mislocated,  ///< Its localisation has stopped, or its laser does not match the walls.
    SlowLink
};
inline constexpr EnumNames<AlertKind, 15> alertKindNames{
    {"stuck", "off-route", "low-battery", "silent", "out-of-range", "blocked", "lost", "missed", "trouble",
     "unconfirmed", "moving", "finding", "taken-over", "mislocated", "slow-link"}};

namespace message {

// From robots.

struct Place {
    std::string floor;
    Pose2 pose;
    std::optional<int> marker; ///< The last marker that it took its position from.
};

/// The pose by wheel odometry, relative to wherever that began.
struct Odometry {
    Pose2 pose;
};

struct Battery {
    double charge = 1; ///< From 0 to 1.
    bool charging = false;
};

struct Laser {
    Polyline points; ///< In the robot's frame.
};

struct Cloud {
    /// In the robot's frame. A lidar's may have the fields "ring", and "time" in seconds after the stamp.
    std::shared_ptr<const PointCloud> points;
    Pose3 T_robot_sensor;
    double stamp = 0; ///< By the robot's own clock; zero if it has given none.
};

/// From an IMU, along the robot's axes.
struct Inertia {
    Point3 turnRate{};
    Point3 acceleration{}; ///< Upwards while it stands.
    double stamp = 0;
};

/// What a robot took all round while it stood still.
struct Station {
    Cloud cloud;
    Camera lens;
    std::shared_ptr<const std::vector<std::pair<CameraImage, Pose3>>> thermograms; ///< Each with T_robot_camera.
};

struct Picture {
    int width = 0;
    int height = 0;
    int channels = 1; ///< Grey, or red, green and blue.
    std::shared_ptr<const std::vector<std::uint8_t>> pixels;
    Camera lens;
    std::optional<Pose3> T_robot_camera;
};

struct Thermogram {
    std::shared_ptr<const Grid<float>> celsius;
    Camera lens;
    Pose3 T_robot_camera;
    std::optional<Pose3> T_map_robot; ///< At the image's own time, if its link knows that. The floor is at z = 0.
    double stamp = 0;                 ///< By the robot's own clock; zero if it has given none.
};

/// Stands for a thermogram that cannot be used, or for a thermal camera that is not there.
struct NoThermogram {
    std::string cause;
    std::string remedy;
};

struct Reading {
    Quantity quantity = Quantity::Temperature;
    double value = 0;
};

struct GoalReport {
    std::string goal;
    GoalEnd end = GoalEnd::Reached;
    std::string text;
};

/// The robot has carried out the Pause, Resume or Cancel of this number.
struct Confirmation {
    int order = 0;
};

struct Connection {
    bool up = false;
    std::string text; ///< Why it is down.
};

/// Stands for a message that could not be used.
struct Bad {
    std::string text;
};

/// What a robot reports to be wrong with it.
struct Trouble {
    std::string text;
};

/// A person has taken the robot over, or has handed it back.
struct Control {
    bool byPerson = false;
    std::string text;          ///< How that shows, such as "it is in manual mode".
    bool endsByItself = false; ///< The robot says when it is handed back. Otherwise the operator must.
};

/// The robot no longer knows where it is, or knows it again.
struct Localisation {
    bool lost = false;
};

/// By how many seconds the robot's messages are late.
struct Delay {
    double seconds = 0;
};

// From the mission.

/// All that came before is void, and these are the robots now. A service says so when it begins another mission.
struct Roster {
    std::vector<std::string> robots;
    double longestSilence = 3;
    bool simulated = false;
};

struct Status {
    Activity activity = Activity::Idle;
    std::vector<Waypoint> way;                            ///< All that is left of its tour.
    std::vector<std::pair<std::string, double>> arrivals; ///< Its tasks, with the times at which it should reach them.
    double back = 0;                                      ///< When it should be at its dock; zero without a tour.
    StopState stop = StopState::None;
    bool takenOut = false; ///< The operator has taken it out of the round.
};

/// What a robot's sensors gave while it stood with one heading.
struct View {
    double time = 0;
    Pose3 T_map_robot; ///< The floor is at z = 0.
    std::optional<Thermogram> thermogram;
    std::optional<Picture> photo;
    std::optional<Cloud> cloud;
    Polyline laser;
};

/// All that a robot took at one stop. It comes before the message that says that the task is done.
struct Capture {
    std::string node;
    std::string name;
    TaskAction action = TaskAction::None;
    int round = 0;
    Waypoint place;
    std::vector<View> views;
    std::map<Quantity, double> readings;
    std::string result; ///< What a vehicle that keeps its own captures says of this one.
};

struct Task {
    std::string node;
    std::string name;
    TaskState state = TaskState::Open;
    std::string reason; ///< Why it was missed.
};

struct Mission {
    MissionPhase phase = MissionPhase::Ready;
    int round = 0;
    double nextRound = 0; ///< While it is resting.
    std::vector<LaneKey> blocked;
    double duration = 0; ///< Of the round so far, or of the last one.
    std::string name;    ///< Of the round.
};

/// A later one with the same id says that it has been acknowledged, or is over.
struct Alert {
    int id = 0;
    AlertKind kind = AlertKind::Trouble;
    std::string text;
    bool acknowledged = false;
    bool over = false; ///< Its cause has gone.

    bool wantsAttention() const { return !acknowledged && !over; }
};

} // namespace message

struct Message {
    using Body = std::variant<message::Place, message::Odometry, message::Battery, message::Laser, message::Cloud,
                              message::Inertia, message::Station, message::Picture, message::Reading,
                              message::GoalReport, message::Connection, message::Bad, message::Trouble, message::Status,
                              message::Task, message::Mission, message::Alert, message::Thermogram,
                              message::NoThermogram, message::Confirmation, message::Capture, message::Control,
                              message::Localisation, message::Delay, message::Roster>;

    std::string robot; ///< Empty if it is about none.
    double time = 0;
    Body body;

    template <typename Kind>
    const Kind* as() const {
        return std::get_if<Kind>(&body);
    }

    template <typename... Kinds>
    bool isAnyOf() const {
        return (std::holds_alternative<Kinds>(body) || ...);
    }

    /// Whether it shows that the robot is there.
    bool isSignOfLife() const {
        return isAnyOf<message::Place, message::Odometry, message::Battery, message::Laser, message::Cloud,
                       message::Inertia, message::Station, message::Picture, message::Thermogram, message::Reading,
                       message::GoalReport>();
    }
};

using Messages = std::vector<Message>;

/// Convert between a robot's pose in the plane and in space, where the floor is at z = 0.
Pose3 raised(const Pose2& pose);
Pose2 flattened(const Pose3& pose);

/// Turns the messages whose numbers make no sense into `Bad` ones.
void screen(Messages& messages);

/// For std::visit.
template <typename... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};
template <typename... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

} // namespace thermarover
