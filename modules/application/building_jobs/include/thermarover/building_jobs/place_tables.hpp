#pragma once

#include "thermarover/core/account.hpp"
#include "thermarover/project/project.hpp"

/// Tasks and places from a table (docs/formats.md). A row names a node or room, or gives x and y for a new place.
namespace thermarover {

/// Adds the table's places with their names and tags. Throws InputError, naming the line, at a row that fits nowhere.
/// A column "task" says which are tasks of the round; without one, `asTasks` says so for all.
/// Returns the id of each row's place.
std::vector<std::string> importPlaces(Project& project, const std::filesystem::path& file, bool asTasks,
                                      Account& account);

/// Reads drift trials as in the thesis's table 3.1: a column of distances and one of drifts.
std::vector<DriftTrial> readDriftTrials(const std::filesystem::path& file, Account& account);

} // namespace thermarover
