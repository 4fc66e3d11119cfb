#pragma once

#include "thermarover/core/progress.hpp"

#include <filesystem>
#include <string>

namespace thermarover {

/// Has LibreDWG's dwg2dxf convert a drawing. Throws InputError, saying how to get it, if that program is missing.
std::string dxfOfDwg(const std::filesystem::path& file, const Progress& progress);

} // namespace thermarover
