#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

inline constexpr int projectFormatVersion = 2;
inline constexpr const char* projectFileName = "project.json";
inline constexpr const char* recordFolderName = "missions";
inline constexpr const char* reportFolderName = "reports";

/// Whether `path` is a project's folder or its project.json.
bool isProject(const std::filesystem::path& path);

/// The folder of the project at `path`, which may name the folder or its project.json.
std::filesystem::path projectFolder(const std::filesystem::path& path);

/// Saves into `folder`, creating it if need be. The project there is replaced at one stroke or, if saving fails or is
/// cancelled, stays as it was. Throws InputError if the folder cannot be written.
void saveProject(const Project& project, const std::filesystem::path& folder, const Progress& progress = {});

/// The same for a passing copy. Assets that are stored already are linked to, and none is read from here later.
void saveDraft(const Project& project, const std::filesystem::path& folder, const Progress& progress = {});

/// Reads project.json and the plans. Other assets are read when they are used, and `damageIn` names those that are
/// missing. Throws InputError if project.json is damaged or of a newer format.
Project loadProject(const std::filesystem::path& path, const Progress& progress = {});

} // namespace thermarover
