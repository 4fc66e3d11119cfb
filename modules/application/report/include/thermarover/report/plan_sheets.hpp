#pragma once

#include "thermarover/project/project.hpp"
#include "thermarover/routing/audit.hpp"

/// Documents about the building. They need a QGuiApplication for their fonts, and are written whole or not at all.
namespace thermarover {

/// The floors with their rooms, doors and lanes, a page each.
void writePlanPdf(const Project& project, const std::vector<const Floor*>& floors, const std::filesystem::path& file);
void writePlanPng(const Project& project, const Floor& floor, const std::filesystem::path& file);

/// Instructions, an installation plan for each floor, the list of markers, and each marker at its true size.
void writeMarkerSheets(const Project& project, const std::filesystem::path& file, const Progress& progress = {});

/// The round at a glance, then each robot's stops and maps. The project must have tours.
void writeTourSheets(const Project& project, const std::filesystem::path& file, const Progress& progress = {});

/// The findings, a plan of each floor, and the barriers and rooms as tables.
void writeAuditSheets(const Project& project, const Audit& audit, const std::filesystem::path& file);

} // namespace thermarover
