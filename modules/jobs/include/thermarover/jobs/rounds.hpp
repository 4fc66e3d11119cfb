#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

/// The nodes of the rooms that can be reached from `depot`, leaving out corridors, lifts and stairs.
std::vector<std::string> reachableRoomNodes(const Network& network, const std::string& depot);

/// Allocates the project's round.
void allocateRound(Project& project, const SearchOptions& options = {}, const Progress& progress = {});

} // namespace thermarover
