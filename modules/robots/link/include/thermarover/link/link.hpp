#pragma once

#include "thermarover/link/messages.hpp"

/// The one interface to robots, whether they are real, simulated or recorded (docs/missions.md).
namespace thermarover {

enum class Fault { LinkDrop, Delay, BadMessage, HiddenMarker, BlockedCorridor, FlatBattery };
inline constexpr EnumNames<Fault, 6> faultNames{
    {"link-drop", "delay", "bad-message", "hidden-marker", "blocked-corridor", "flat-battery"}};

/// What a robot that `docks` does at its dock or a charger, where it stands.
enum class DockAction { None, Dock, Undock };

namespace order {

/// Answered by one GoalReport, unless it is cancelled. The robot has no other goal when it gets one.
struct Drive {
    std::string goal;          ///< The goal's id, which is never used again.
    std::vector<Waypoint> way; ///< Starts where the robot is. A way to another floor has two points.
    double speed = 0.5;
    std::optional<double> heading; ///< To turn to at the end. For a turn alone, the way is one point twice.
    TaskCapture capture;           ///< For a robot that `capturesItself` to take at the end.
    /// For each step of the way, the lane's speed limit or infinity. It may be empty.
    std::vector<double> speedLimits;
    DockAction manoeuvre = DockAction::None; ///< With one, the way is the dock's place twice.
    std::string dockName;                    ///< What the robot's own software calls that dock, if that is known.

    /// For the step that ends at this point of the way.
    double speedTo(std::size_t point) const {
        if (point == 0 || point > speedLimits.size()) {
            return speed;
        }
        return std::min(speed, speedLimits[point - 1]);
    }
    bool staysInPlace() const { return way.size() == 2 && way.front() == way.back(); }
};

/// These three are sent again, with the same number, until they are confirmed. Taking one twice must do no harm.
struct Pause {
    int number = 0;
};
struct Resume {
    int number = 0;
};
struct Cancel {
    int number = 0;
};

/// Triggers the cameras that need it. A robot that `hasScanner` answers with a Station.
struct Scan {};

struct Velocity {
    double speed = 0;
    double turnRate = 0;
};

} // namespace order

/// Only simulated robots take a Fault.
using Order =
    std::variant<order::Drive, order::Pause, order::Resume, order::Cancel, order::Velocity, order::Scan, Fault>;

struct LinkTraits {
    std::vector<std::string> robots;
    bool simulated = false;
    bool needsSteering = false; ///< Its robots take velocities, and do not know where they are.
    bool changesFloors = false;
    double longestSilence = 3;                         ///< Seconds for which a healthy robot may send nothing.
    std::optional<std::pair<double, double>> recorded; ///< The first and last time of a record.
    bool hasEverySweep = false; ///< Of a 3D lidar, so that a map can be made. That is megabytes a second.
    bool takesOrders = true;    ///< A lone sensor does not.
    /// It answers Pause, Resume and Cancel with a Confirmation. Otherwise a stop is confirmed by fresh positions that
    /// stay the same.
    bool confirmsOrders = false;
    bool capturesItself = false; ///< Its robots keep their captures, and only report that they have taken them.
    bool hasScanner = false;     ///< Its robot has a scanner that turns by itself and gives a whole Station.
    bool docks = false;          ///< Its robots take a Drive with a DockAction.
    bool switchesMaps = false;   ///< `setPose` may name another floor, so a lift that is called for it can carry it.
    bool relayed = false;        ///< The mission runs in another program, and the link only tells what happens there.
};

/// One thread uses it. It reconnects by itself, and neither call waits for the network.
class Link {
public:
    virtual ~Link() = default;

    virtual LinkTraits traits() const = 0;

    /// What has come up to `now`. Simulations and records have no other clock.
    virtual Messages receive(double now) = 0;

    /// False if the link is down. An order is sent once or not at all, and is never kept for a later connection.
    virtual bool send(const std::string& robot, const Order& order) = 0;

    /// For a record: the next `receive` gives what is needed to show that time.
    virtual void seek(double /*time*/) {}

    /// Tells a robot where it is. Its positions show whether it has taken that. False if it cannot be told.
    virtual bool setPose(const std::string& /*robot*/, const message::Place& /*place*/) { return false; }
};

/// The system's clock, in Unix seconds.
double unixTime();

} // namespace thermarover
