#pragma once

#include "thermarover/allocation/allocation.hpp"

namespace thermarover::mission {

struct NewPlan {
    std::map<std::string, Tour> tours;         ///< By robot.
    std::map<std::string, std::string> missed; ///< The tasks that are in none, with the reason.
    std::vector<std::string> cutOff;           ///< The robots that have no way to their docks.
    std::vector<std::string> leaving;          ///< Those that only make their way out of what is closed for now.
};

/// Shares the tasks of a round whose robots all have names and whereabouts, and sends those of `homing` to their docks.
/// What cannot be done is left out, so that the rest can. The lanes `closedForNow` are used only to get out.
NewPlan replan(const Network& network, Round round, const std::vector<Robot>& homing,
               const std::vector<LaneKey>& closedForNow, const SearchOptions& options);

} // namespace thermarover::mission
