#pragma once

#include "thermarover/csv_tables/spreadsheet.hpp"
#include "thermarover/project/project.hpp"

/// Findings and the temperatures of thermograms as tables for spreadsheets.
namespace thermarover {

/// A row for each finding of the scans, and for each of an earlier survey that they no longer have.
/// Throws InputError if the settings of a scan's images have changed since it was searched.
Spreadsheet findingsTable(const Project& project, std::span<const Scan* const> scans);

/// A row for each reading of each finding in the register.
Spreadsheet registerTable(const Project& project);

/// A row for each spot, box and line.
Spreadsheet measurementsTable(const Grid<float>& temperatures, std::span<const ImageShape> shapes,
                              const ThermalDisplay& display);

/// Degrees Celsius, with a line for each row of pixels and no heading.
std::string temperaturesCsv(const Grid<float>& temperatures);

} // namespace thermarover
