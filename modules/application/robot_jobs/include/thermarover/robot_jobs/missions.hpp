#pragma once

#include "thermarover/link/provider.hpp"
#include "thermarover/mission/mission.hpp"
#include "thermarover/mission/mission_clock.hpp"
#include "thermarover/project/project.hpp"
#include "thermarover/record/recorder.hpp"
#include "thermarover/robot_jobs/live_survey.hpp"

namespace thermarover {

inline constexpr const char* simulationAddress = "sim:";
/// Seconds after which a round is started with the robots that are ready.
inline constexpr double longestWaitForRobots = 10;

/// With `markersAssumed`, a project without markers gets those that it needs.
std::shared_ptr<const Site> siteOf(const Project& project, bool markersAssumed = false);

/// The address's option `name`, or else the name of the round's robot of that number.
std::string robotOfLink(const Project& project, const Address& address, std::size_t number);

/// Such as "2026-03-01 14.05.00.sqlite", with a number if that exists. Creates the folder.
std::filesystem::path newRecordIn(const std::filesystem::path& folder, bool simulated);

struct MissionSetup {
    std::vector<std::string> links{simulationAddress};
    std::filesystem::path record;                 ///< Empty for none.
    std::map<std::string, std::string> passwords; ///< By address. Without one, a stored one is used.
    std::uint64_t seed = 1;
    bool surveys = true;        ///< Whether the captures are surveyed as they come.
    std::optional<double> time; ///< At which a simulation begins, if not now.
};

/// A mission with its clock and its record. One thread uses it.
class MissionRun {
public:
    /// Opens the links. Throws InputError for a wrong address or a record that cannot be made.
    MissionRun(const Project& project, const MissionSetup& setup);
    /// Only follows what a link relays.
    MissionRun(const Project& project, std::unique_ptr<Link> relay);
    ~MissionRun();

    Mission& mission() { return *mission_; }
    const std::shared_ptr<const Site>& site() const { return site_; }
    double now() const { return clock_.now(); }

    /// Starts with the project's tours, where they still fit.
    void start(const MissionOptions& options) { mission_->start(options, tours_); }

    /// These four are the MissionClock's.
    void setSpeed(double speed) { clock_.setSpeed(speed); }
    void seek(double time);
    void endAt(double time) { clock_.endAt(time); }
    bool isAtEndOfRecord() const { return clock_.isAtEnd(); }

    /// Waits until the next step is due, but no longer than 20 ms, and takes and records it.
    Messages advance();

    /// Null for a record, and if the setup wants none.
    LiveSurvey* survey() { return survey_.get(); }
    /// Cancels a round that is under way, gives real robots a few seconds to confirm that, surveys what is left and
    /// completes the record. Returns the number of messages in that.
    std::size_t close();

    /// Why the record has stopped growing; empty while all is well.
    std::string recordFailure() const;

private:
    Messages step();

    std::shared_ptr<const Site> site_;
    std::optional<Allocation> tours_;
    std::unique_ptr<Mission> mission_;
    MissionClock clock_;
    std::unique_ptr<Recorder> recorder_;
    std::unique_ptr<LiveSurvey> survey_;
    bool failureTold_ = false;
};

/// Has simulated robots drive their rounds as fast as they can be computed, closes the run, and returns the surveys.
std::vector<RobotSurvey> simulateRounds(MissionRun& run, const MissionOptions& options, const Progress& progress = {});

/// A line for a log, for the messages that are events; otherwise empty.
std::string describeEvent(const Message& message);

} // namespace thermarover
