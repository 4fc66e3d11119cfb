#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

/// The tag of the places that `makeFindingTask` has made.
inline constexpr const char* findingTag = "finding";

/// Has the round take a picture of a finding from a place in front of it, or from its room's own place if no lane can
/// lead there. Returns the place's id. Throws InputError unless the scan lies on a floor with rooms.
std::string makeFindingTask(Project& project, const std::string& scanName, int number);

} // namespace thermarover
