#pragma once

#include "thermarover/link/site.hpp"
#include "thermarover/mission/fleet_state.hpp"
#include "thermarover/mission/options.hpp"

namespace thermarover {

/// Raises each alert once, and again only after its cause has gone and come back.
class Watch {
public:
    Watch(const Site& site, MissionOptions options) : site_(site), options_(std::move(options)) {}

    void setOptions(const MissionOptions& options) { options_ = options; }

    /// `state` already has the messages that have `arrived`.
    void look(double now, const FleetState& state, const Messages& arrived, Messages& alerts);

    Message alert(double now, const std::string& robot, AlertKind kind, std::string text);

private:
    struct Motion {
        Point2 position;
        double since = 0;
    };

    void lookAt(const RobotState& robot, double now, Messages& alerts);
    void judge(const Message& arrived, const RobotState& robot, Messages& alerts);

    /// Whether the condition has just begun. It lasts until `over`.
    bool begins(const std::string& robot, const std::string& condition, bool holds, bool over);

    const Site& site_;
    MissionOptions options_;
    std::optional<double> began_;
    std::set<std::pair<std::string, std::string>> active_;
    std::set<std::string> connected_; ///< At some time.
    std::map<std::string, Motion> motions_;
    int count_ = 0;
};

} // namespace thermarover
