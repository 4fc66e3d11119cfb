#pragma once

#include "thermarover/history/journal.hpp"
#include "thermarover/link/messages.hpp"
#include "thermarover/project/project.hpp"

/// What became of a project's rounds, from its records and the service's journal (docs/missions.md).
namespace thermarover {

/// Only a round whose every task was confirmed is `Complete`.
enum class RoundOutcome { Complete, Incomplete, Cancelled, Interrupted, UnderWay, Waiting, NotRun };
inline constexpr EnumNames<RoundOutcome, 7> roundOutcomeNames{
    {"complete", "incomplete", "cancelled", "interrupted", "under-way", "waiting", "not-run"}};

struct PastTask : message::Task {
    std::string robot;
    double time = 0;  ///< When it was done or missed.
    double since = 0; ///< When it was last opened.
    std::filesystem::path record;
};

struct PastRound {
    std::string name;
    double began = 0; ///< Or was due, if it never began.
    double ended = 0;
    RoundOutcome outcome = RoundOutcome::Interrupted;
    std::string reason;
    bool simulated = false;
    int interruptions = 0;
    std::vector<PastTask> tasks;
    Messages alerts; ///< Each at the time when it was raised.
    std::vector<std::filesystem::path> records;

    std::size_t count(TaskState state) const;
    /// Such as "31 of 32 tasks done" or "Not run: …".
    std::string describe() const;
    /// A line for each task that was not done, and for each alert that is not a finding.
    std::vector<std::string> describeMissed() const;
    std::vector<std::string> describeAlerts(const TimeZone& zone) const;
};

/// Throws InputError for a record that cannot be read.
std::vector<PastRound> roundsIn(const std::filesystem::path& record);

/// All parts of a run as one round. A record that cannot be read is named in its reason.
PastRound roundOf(const Journal& journal, const ScheduledRun& run);

/// The latest first. `folder` may be empty, for a project that has not been saved.
std::vector<PastRound> historyOf(const Project& project, const std::filesystem::path& folder, Warnings& warnings,
                                 const Progress& progress = {});

/// The last that has begun or was due. It reads only the newest records.
std::optional<PastRound> lastRoundOf(const Project& project, const std::filesystem::path& folder, Warnings& warnings);

/// What the robot captured at a task that was done; nothing if it was to capture nothing.
std::optional<message::Capture> captureOf(const PastTask& task);
/// Without its dead pixels.
ValueRange shownRangeOf(const Grid<float>& celsius);
/// Of a capture's thermograms, the one with the greatest range of temperatures. Null if it has none.
const Grid<float>* tellingThermogramOf(const message::Capture& capture);

} // namespace thermarover
