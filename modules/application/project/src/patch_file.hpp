#pragma once

#include "thermarover/patches/patches.hpp"

/// A patch model as little-endian binary, since its labels are as many as the scan's points (docs/formats.md).
namespace thermarover::project {

std::string patchFileOf(const PatchModel& model);

/// Throws InputError unless the file is whole and has a label for each of `points` points.
PatchModel patchModelOf(std::string_view bytes, std::size_t points);

} // namespace thermarover::project
