#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

/// A file that can be made of a project.
struct ExportFormat {
    enum class Needs { Floors, Network, Markers, Tours, Profile, Survey, Readings, Airflow, Jobs };

    std::string name;     ///< On the command line.
    std::string title;    ///< In the window.
    std::string fileName; ///< A usual name, with the ending.
    Needs needs;
    bool filePerFloor = false;

    bool isAvailable(const Project& project) const;
};

/// In the order of a menu, with related formats next to each other.
std::vector<ExportFormat> exportFormats();

struct Exported {
    std::vector<std::filesystem::path> files;
    Warnings warnings;
};

/// Writes `file`. A format that holds one floor writes `floor`, or else a file for each, with the floor's id in its
/// name. Throws InputError for an unknown format, or if the project lacks what the format needs.
Exported exportProject(const Project& project, std::string_view format, const std::filesystem::path& file,
                       const std::string& floor = {}, const Progress& progress = {});

} // namespace thermarover
