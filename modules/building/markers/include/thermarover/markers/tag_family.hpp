#pragma once

#include "thermarover/core/enum_names.hpp"
#include "thermarover/core/grid.hpp"

#include <cstdint>

namespace thermarover {

/// The AprilTag families, from the smallest to the largest.
enum class TagFamily { Tag16h5, Tag25h9, Tag36h11, Standard41h12, Standard52h13 };
inline constexpr EnumNames<TagFamily, 5> tagFamilyNames{
    {"tag16h5", "tag25h9", "tag36h11", "tagStandard41h12", "tagStandard52h13"}};

int tagCount(TagFamily family);

struct TagPattern {
    Grid<std::uint8_t> cells; ///< 0 for black, 255 for white.
    int cellsOfSize = 0; ///< The cells across the square that a tag's size is measured on, where black meets white.
};

/// `id` must be below the family's count.
TagPattern tagPattern(TagFamily family, int id);

} // namespace thermarover
