#pragma once

#include "assets.hpp"

namespace thermarover::project {

/// The members of project.json that hold links and ambient readings. Records that lie elsewhere are copied in.
void writeMissions(const Project& project, const std::filesystem::path& folder, Json& json, AssetWriter& assets);

void readMissions(const JsonValue& json, const AssetReader& assets, Project& project);

} // namespace thermarover::project
