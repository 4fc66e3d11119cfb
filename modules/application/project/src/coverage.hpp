#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover::project {

/// Of the rooms that a survey's model has any temperature in. None unless it is placed on a floor.
std::vector<RoomCoverage> coverageOf(const Project& project, const Scan& scan);

} // namespace thermarover::project
