#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

/// The marker map that the project's network now needs, keeping the markers that it has. With `afresh` they are
/// forgotten, and all are placed and numbered anew.
MarkerMap neededMarkers(const Project& project, Warnings& warnings, bool afresh = false);

} // namespace thermarover
