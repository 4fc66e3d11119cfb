#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

/// For each marker, where to hang it with a tape measure, such as "1.20 m from the left wall, 0.85 m from the upper
/// wall, 2.10 m from the door to Kitchen". Left and upper are as on the plan. Empty where the plan tells nothing.
std::vector<std::string> describeMarkerPlaces(const Project& project);

} // namespace thermarover
