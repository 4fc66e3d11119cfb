#pragma once

#include "thermarover/project/project.hpp"

/// The project as CSV files for spreadsheets.
namespace thermarover {

/// Every node. The file can be edited and imported again.
std::string placesCsv(const Project& project);
/// Every lane, with a column for each attribute.
std::string lanesCsv(const Project& project);
std::string roomsCsv(const Project& project);
std::string doorsCsv(const Project& project);
std::string markersCsv(const Project& project);

} // namespace thermarover
