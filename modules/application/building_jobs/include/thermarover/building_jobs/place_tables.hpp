#pragma once

#include "thermarover/project/project.hpp"

/// Tasks and places from CSV (docs/formats.md). A row names a node or room, or gives x and y for a new place.
namespace thermarover {

struct ImportedPlaces {
    std::vector<std::string> nodes; ///< The id of each row's place.
    Warnings warnings;
};

/// Adds the table's places with their names and tags. Throws InputError, naming the line, at a row that fits nowhere.
/// A column "task" says which are tasks of the round; without one, `asTasks` says so for all.
ImportedPlaces importPlaces(Project& project, const std::filesystem::path& file, bool asTasks);

/// Reads drift trials as in the thesis's table 3.1: a column of distances and one of drifts.
std::vector<DriftTrial> readDriftTrials(const std::filesystem::path& file);

} // namespace thermarover
