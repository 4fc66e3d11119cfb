#pragma once

#include "thermarover/project/project.hpp"

/// The project as CSV files for spreadsheets.
namespace thermarover {

/// Every place. The file can be edited and imported again.
std::string placesCsv(const Project& project);
/// Every lane, with a column for each attribute.
std::string lanesCsv(const Project& project);
std::string roomsCsv(const Project& project);
std::string doorsCsv(const Project& project);
std::string markersCsv(const Project& project);
/// The robots. The file can be edited and imported again.
std::string fleetCsv(const Project& project);
/// Each robot's start, halts and end. The project must have tours.
std::string toursCsv(const Project& project);

} // namespace thermarover
