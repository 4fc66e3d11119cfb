#pragma once

#include "command.hpp"
#include "interruption.hpp"

#include "thermarover/robot_jobs/missions.hpp"

namespace thermarover::cli {

/// The password of THERMAROVER_PASSWORD goes to each link that names a user.
MissionSetup setupOf(const std::vector<std::string>& links, const std::filesystem::path& record,
                     const Context& context);

/// Runs a mission in a terminal. Events go to standard error, and Ctrl+C ends the run with its record whole.
class MissionConsole {
public:
    /// With `takesOrders`, lines of standard input are the operator's orders.
    MissionConsole(MissionRun& run, bool takesOrders);

    /// False if it was interrupted first.
    bool runUntil(const std::function<bool()>& done);

    /// Until every robot has said where it is and can capture, or for ten seconds.
    bool awaitRobots();
    /// Cancels a round that is under way, and waits up to a minute for every robot to confirm that it stands.
    void awaitStops();

private:
    void advance();
    void readOrders();
    void obey(const std::string& line);

    Interruption interruption_;
    MissionRun& run_;
    bool takesOrders_;
    std::string typed_;
    std::pair<MissionPhase, int> phase_{};
};

/// Robots, tasks and alerts as they stand at `now`.
Outcome outcomeOf(const FleetState& state, const LinkTraits& traits, double now);

} // namespace thermarover::cli
