#pragma once

#include "thermarover/csv_tables/spreadsheet.hpp"
#include "thermarover/project/project.hpp"

/// The project as tables for spreadsheets.
namespace thermarover {

/// Every place. The file can be edited and imported again.
Spreadsheet placesTable(const Project& project);
/// Every lane, with a column for each attribute.
Spreadsheet lanesTable(const Project& project);
Spreadsheet roomsTable(const Project& project);
Spreadsheet doorsTable(const Project& project);
Spreadsheet markersTable(const Project& project);
/// The robots. The file can be edited and imported again.
Spreadsheet fleetTable(const Project& project);
/// Each robot's start, halts and end. The project must have tours.
Spreadsheet toursTable(const Project& project);

} // namespace thermarover
