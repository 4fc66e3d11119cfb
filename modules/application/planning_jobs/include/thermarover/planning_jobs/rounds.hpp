#pragma once

#include "thermarover/allocation/studies.hpp"
#include "thermarover/core/account.hpp"
#include "thermarover/network/room_access.hpp"
#include "thermarover/project/project.hpp"

namespace thermarover {

/// Allocates the project's round.
void allocateRound(Project& project, const SearchOptions& options = {}, const Progress& progress = {});

/// Takes the round and tours that a study proposes.
void adopt(Project& project, const Proposal& proposal);

/// Moves a task in the project's tours (see withTaskMoved), and returns the limits that they then break.
Warnings moveTask(Project& project, const std::string& task, int robot, std::optional<int> position = {});

/// Drops tours that an edit has outdated. If it only blocked or opened lanes, they are kept for comparison.
void settleTours(const Project& before, Project& after);

/// The robot that people mean by `name`: its name in any letter case, or its number from 1. Throws InputError.
int robotCalled(const Round& round, std::string_view name);

/// Reads a CSV with a row for each robot (docs/formats.md). What a row leaves empty is as in `usual`.
std::vector<Robot> readFleet(const Network& network, const std::filesystem::path& file, const Robot& usual,
                             Account& account);

} // namespace thermarover
