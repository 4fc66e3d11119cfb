#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

/// The sample building with its network built and three robots sent round all its rooms.
Project makeSampleProject(const SearchOptions& options = {}, const Progress& progress = {});

} // namespace thermarover
