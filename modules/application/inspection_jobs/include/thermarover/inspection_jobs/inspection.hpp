#pragma once

#include "thermarover/core/error.hpp"
#include "thermarover/core/json.hpp"
#include "thermarover/csv_tables/thermal_tables.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/surface/meshing.hpp"

/// From a scan with temperatures to its model, its findings and their files. Scans are named as in scan_jobs/scans.hpp.
namespace thermarover {

/// Builds the model, and finds findings with the scan's detector. The user's work on earlier ones is kept.
/// Images whose settings have changed are projected again first.
void inspectScan(Project& project, const std::string& name, const MeshOptions& options, Warnings& warnings,
                 const Progress& progress = {});

/// Adds a measured finding, and returns its number.
int keepFinding(Project& project, Scan& scan, Finding finding);

/// Adds a finding within corners in the scan's coordinates, or around one point. Returns its number.
int addFinding(Project& project, const std::string& name, std::span<const Point3> corners);

Finding& findingNumbered(Scan& scan, int number);

/// Throws InputError unless the user added it: the next search would bring any other back.
void removeFinding(Scan& scan, int number);

/// Aligns an earlier survey with a later one, and leaves both where they are. Each gets a model if it has none.
/// Throws NoSolution if they have no poses to start from and no alignment can be trusted.
void compareScans(Project& project, const std::string& laterName, const std::string& earlierName, Warnings& warnings,
                  const Progress& progress = {});

/// In the map frame, with room, severity and what follows from the conditions.
Json findingsToJson(const Project& project, const Scan& scan);
Json comparisonToJson(const Comparison& comparison);
/// Each finding as it was last found, under its number in the register, with its trend and its history.
Json registerToJson(const Project& project);
/// For each room that the survey has seen any of.
Json coverageToJson(const Project& project, const Scan& scan);

/// The formats that can hold a model: those whose plugins write meshes.
std::vector<Format> modelFormats();
/// The model in the map frame, in the format of the file's ending. A format that asks for baked colours gets those
/// of `scale`. It has the maps of humidity and temperature factor that the conditions allow.
void writeModel(const Project& project, const Scan& scan, const ColourScale& scale, const std::filesystem::path& file,
                const Progress& progress = {});
/// Throws the InputError that `writeModel` would throw for this ending, so that it comes before the work is done.
void requireModelEnding(const std::filesystem::path& file);

/// As PDF or ODT, by the file's ending. It warns of what the report lacks. Needs a QGuiApplication for its fonts.
Warnings writeReport(const Project& project, const Scan& scan, const std::filesystem::path& file,
                     const Progress& progress = {});

} // namespace thermarover
