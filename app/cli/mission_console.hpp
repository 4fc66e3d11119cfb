#pragma once

#include "command.hpp"
#include "interruption.hpp"

#include "thermarover/robot_jobs/missions.hpp"

namespace thermarover::cli {

/// The password in THERMAROVER_PASSWORD is used for each link that names a user.
MissionSetup setupOf(const std::vector<std::string>& links, const std::filesystem::path& record,
                     const Context& context);

/// Runs a mission in a terminal. Events go to standard error, and Ctrl+C ends the run with a complete record.
class MissionConsole {
public:
    /// With `takesOrders`, lines of standard input are the operator's orders.
    MissionConsole(MissionRun& run, bool takesOrders);

    /// Returns false if the run was interrupted before `done` became true.
    bool runUntil(const std::function<bool()>& done);

    /// Waits until every robot has reported its position and can capture, for ten seconds at most. Returns false if the
    /// run was interrupted.
    bool awaitRobots();
    /// Cancels a round that is under way, and waits up to a minute for every robot to confirm that it has stopped.
    void awaitStops();

private:
    void advance();
    void readOrders();
    void obey(const std::string& line);

    Interruption interruption_;
    MissionRun& run_;
    bool takesOrders_;
    std::string typed_; ///< Input that does not yet make a whole line.
    MissionPhase announcedPhase_{};
    int announcedRound_ = 0;
};

/// Robots, tasks and alerts as they stand at `now`.
Outcome outcomeOf(const FleetState& state, double now);

} // namespace thermarover::cli
