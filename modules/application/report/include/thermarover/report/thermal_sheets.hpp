#pragma once

#include "thermarover/project/project.hpp"

#include <filesystem>

namespace thermarover {

/// The particulars, an action list and a place to sign; then for each survey its conditions, a plan, elevations and a
/// page for each finding. They must have a model. It is ODT if the file's name says so, and else PDF. It needs a
/// QGuiApplication for its fonts, is written whole or not at all, and warns of what it lacks.
Warnings writeThermalSheets(const Project& project, std::span<const Scan* const> surveys,
                            const std::filesystem::path& file, const Progress& progress = {});

/// The titles of what such a report should state, and the project does not know.
std::vector<std::string> missingParticulars(const Project& project, std::span<const Scan* const> surveys);

/// The report's own texts, in their order, which `ReportSettings::wording` can replace.
std::vector<std::string> textsOfThermalSheets(const Project& project, std::span<const Scan* const> surveys);

} // namespace thermarover
