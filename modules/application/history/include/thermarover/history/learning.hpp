#pragma once

#include "thermarover/history/history.hpp"

namespace thermarover {

/// Sets each robot's pace, and the round's capture factor, to the medians of the last ten rounds. Simulated rounds
/// count only while there are no real ones. Returns a sentence for each. Throws InputError if no round says enough.
std::vector<std::string> learnFromRounds(Project& project, const std::vector<PastRound>& history,
                                         const Progress& progress = {});

} // namespace thermarover
