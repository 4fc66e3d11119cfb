#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

/// A new place in front of a target, or else its room's own. Empty if no lane leads into the room.
/// `facing` is the level part of the target's normal, or zero if that is not known.
std::string placeToSee(Project& project, const Room& room, const CaptureTarget& target, Point2 facing,
                       const std::string& name, const char* tag);

} // namespace thermarover
