#pragma once

#include "thermarover/core/account.hpp"
#include "thermarover/core/json.hpp"
#include "thermarover/core/progress.hpp"
#include "thermarover/thermal/radiometry.hpp"

namespace thermarover {

/// What a plan, scan, network or project holds: `kind`, and the facts of that kind (docs/commands.md).
Json describeFile(const std::filesystem::path& path, Account& account, const Progress& progress = {});

Json thermogramFacts(const CameraImage& image, const Radiometry& radiometry);

} // namespace thermarover
