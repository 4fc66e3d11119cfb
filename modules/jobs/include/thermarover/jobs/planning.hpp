#pragma once

#include "thermarover/extension/formats.hpp"
#include "thermarover/project/project.hpp"

/// The steps from a plan's file to tours, as the window and the command line both take them.
/// Each changes the project that it is given only if it succeeds.
namespace thermarover {

/// Reads a plan that has some free space. A picture that belongs to a ROS map beside it is read as that map.
PlanFile openPlan(const std::filesystem::path& file, const PlanReadOptions& options = {},
                  const Progress& progress = {});

/// Throws InputError, naming `file`, if the plan's scale is not known.
void requireScale(const PlanFile& plan, const std::filesystem::path& file);

/// Makes `plan` the project's plan, in place of any other and of what was built on it.
void setPlan(Project& project, FloorPlan plan, const std::string& name);

/// Builds the network of the project's plan, and moves depot and tasks to the new nodes in their places.
Warnings buildProjectNetwork(Project& project, const Progress& progress = {});

/// The nodes of the rooms, corridors aside, that can be reached from `depot`.
std::vector<std::string> reachableRoomNodes(const Network& network, const std::string& depot);

/// Allocates the project's round.
void allocateRound(Project& project, const SearchOptions& options = {}, const Progress& progress = {});

} // namespace thermarover
