#pragma once

#include "thermarover/markers/tag_family.hpp"

#include <apriltag/apriltag.h>

#include <memory>

namespace thermarover::markers {

using OwnedFamily = std::unique_ptr<apriltag_family_t, void (*)(apriltag_family_t*)>;

/// A detector keeps its table of codes in its family, so each needs one of its own.
OwnedFamily makeLibraryFamily(TagFamily family);

} // namespace thermarover::markers
