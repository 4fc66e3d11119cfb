#pragma once

#include "thermarover/findings/comparison.hpp"
#include "thermarover/project/project.hpp"

/// The register: one number for each fault of the building, through all surveys (docs/surveys.md).
namespace thermarover {

/// What one survey saw at a finding's place.
struct FindingReading {
    const Scan* scan = nullptr;
    Finding finding;   ///< In that scan's coordinates.
    bool found = true; ///< Otherwise the place was seen, and sound.
    double time = 0;
    bool dated = false; ///< Otherwise the time only orders it.
};

/// One finding through all surveys. It points into its project, and is valid only while that is unchanged.
struct RegisterEntry {
    int number = 0;
    Trend trend = Trend::New;
    std::vector<FindingReading> history; ///< From the earliest on. At least one has found it.
    bool tooMild = false;                ///< It is `Unseen` because the last survey's day was too mild to show it.

    /// The last reading that found it.
    const FindingReading& lastFound() const;
    /// What to set beside the last reading: the last before it that found it; null if there is none.
    const FindingReading* before() const;
    bool isSimulated() const { return history.front().scan->simulated; }
    /// Whether it is still there, for all that is known, and has not been dismissed.
    bool isOutstanding() const;
};

/// Enters the surveys that are new or have changed, and gives a review that was made in one survey to all of them.
/// Takes no time if there is nothing to do.
void settleRegister(Project& project);

/// All entries, in the order of their numbers.
std::vector<RegisterEntry> registerOf(const Project& project);

/// Those that are outstanding. Those of simulated robots are left out once the building has a real survey.
std::vector<RegisterEntry> outstandingEntriesOf(const Project& project);

/// Its room's name, or else that of the survey that last found it.
std::string whereIs(const Project& project, const RegisterEntry& entry);

/// Throws InputError if there is no such finding.
RegisterEntry entryNumbered(const Project& project, int number);
void reviewEntry(Project& project, int number, const std::function<void(Review&)>& change);

/// The scans that have been entered, from the earliest on.
std::vector<const Scan*> surveysInOrder(const Project& project);

/// What has changed in a survey since those before it. It has no changes by vertex.
Comparison changesIn(const Project& project, const Scan& scan);

/// The rooms that a survey has seen any of. Those that the network no longer has are left out.
std::vector<RoomCoverage> coverageIn(const Project& project, const Scan& scan);

/// The coverage of all current surveys. Of those that have seen one room, the one that saw most of its walls comes
/// first.
std::vector<RoomCoverage> currentCoverage(const Project& project);

} // namespace thermarover
