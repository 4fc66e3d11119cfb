#pragma once

#include "thermarover/link/site.hpp"
#include "thermarover/mission/fleet_state.hpp"
#include "thermarover/mission/options.hpp"

#include <functional>

namespace thermarover {

/// Raises each alert once, says when its cause has gone, and raises it again only if that comes back.
class Watch {
public:
    Watch(const Site& site, MissionOptions options) : site_(site), options_(std::move(options)) {}

    void setOptions(const MissionOptions& options) { options_ = options; }

    /// `state` already has the messages that have `arrived`.
    void look(double now, const FleetState& state, const Messages& arrived, Messages& alerts);

    /// A lasting condition: the robot or room that has it, and its name.
    using Cause = std::pair<std::string, std::string>;

    /// One with a `cause` lasts until that is ended.
    Message alert(double now, const std::string& robot, AlertKind kind, std::string text, const Cause& cause = {});
    bool isActive(const Cause& cause) const { return active_.contains(cause); }
    /// Adds that the alert of this cause is over, if there is one.
    void end(double now, const Cause& cause, Messages& alerts);

private:
    struct Motion {
        Point2 position;
        double since = 0;
    };

    struct LaserCheck {
        double at = -infinity;
        std::optional<double> mismatchSince;
    };

    /// Raises an alert of this kind when it `holds`, and ends it when it is `over`. Between the two nothing changes, so
    /// that an alert does not flutter. `text` gives the clause that follows the robot's name.
    void follow(const RobotState& robot, AlertKind kind, bool holds, bool over,
                const std::function<std::string()>& text);
    void checkLocalisation(const RobotState& robot);
    void lookAt(const RobotState& robot);
    void judge(const Message& arrived, const RobotState& robot, Messages& alerts);

    const Site& site_;
    MissionOptions options_;
    std::optional<double> began_;
    std::map<Cause, Message> active_;
    std::set<std::string> connected_; ///< The robots that have ever been connected.
    std::map<std::string, Motion> motions_;
    std::map<std::string, LaserCheck> laserChecks_;
    double now_ = -infinity; ///< Of the last look at the lasting conditions.
    Messages raised_;        ///< By the look that is under way.
    int count_ = 0;
};

} // namespace thermarover
