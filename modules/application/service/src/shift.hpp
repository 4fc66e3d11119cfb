#pragma once

#include "memory.hpp"
#include "office.hpp"

#include "thermarover/history/history.hpp"
#include "thermarover/robot_jobs/missions.hpp"

namespace thermarover::service {

/// The service's connection to the robots, with what it remembers of each. Throws InputError.
std::unique_ptr<MissionRun> connectRobots(const Project& project, MissionSetup setup, const Memory& memory);

void reportNotRun(ScheduledRun run, const std::string& reason, double now, const TimeZone& zone, const Journal& journal,
                  Office& office);

/// Takes one run from connecting the robots to its end, and keeps the journal up to date.
class Shift {
public:
    /// A run that was being driven is taken up where it was interrupted. `setup` needs no record.
    /// Throws InputError if the round has gone or a link cannot be opened.
    Shift(ScheduledRun run, Project project, MissionSetup setup, const Memory& memory,
          const std::filesystem::path& folder, Office& office);

    MissionRun& robots() { return *robots_; }
    const ScheduledRun& run() const { return run_; }
    bool hasStarted() const { return stage_ == Stage::Driving; }
    bool isOver() const { return stage_ == Stage::Over; }

    /// After each step of the mission.
    void follow(const Messages& messages, Memory::Hold hold);
    /// Ends a run that has not started.
    void abandon(const std::string& reason);

private:
    enum class Stage { Connecting, Reclaiming, Starting, Driving, Over };

    void beginAfterInterruption(Memory::Hold hold);
    void tryToStart();
    void passOn(const Message& alert);
    void end(const std::string& reason);
    std::string describeRobots();
    void enter(Stage stage);

    ScheduledRun run_;
    Project project_;
    Journal journal_;
    Office& office_;
    std::optional<PastRound> before_; ///< What had been driven when it was interrupted.
    std::filesystem::path record_;
    std::unique_ptr<MissionRun> robots_;
    Stage stage_ = Stage::Connecting;
    double since_ = 0; ///< When the stage began.
    double triedAt_ = -infinity;
    double latestStart_ = 0;
    bool toldOfWaiting_ = false;
    std::optional<double> cancellingSince_;
    int lastAlert_ = 0;
    int alertsPassedOn_ = 0;
};

} // namespace thermarover::service
