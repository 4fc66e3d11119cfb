#pragma once

#include "assets.hpp"

namespace thermarover::project {

/// The members of project.json that hold scans, images and findings.
void writeScans(const Project& project, Json& json, AssetWriter& assets, const Progress& progress);

/// The project's floors must have been read.
void readScans(const JsonValue& json, const AssetReader& assets, Project& project);

} // namespace thermarover::project
