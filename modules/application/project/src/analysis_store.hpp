#pragma once

#include "assets.hpp"

namespace thermarover::project {

void writeAnalyses(const Project& project, Json& json, AssetWriter& assets, const Progress& progress);
void readAnalyses(const JsonValue& json, const AssetReader& assets, Project& project);

} // namespace thermarover::project
