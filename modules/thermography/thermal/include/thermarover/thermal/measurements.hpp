#pragma once

#include "thermarover/core/enum_names.hpp"
#include "thermarover/core/grid.hpp"

#include <array>

namespace thermarover {

using Pixel = std::array<int, 2>; ///< Column and row.

/// Something drawn on an image to measure. Both ends belong to it; those of a spot are the same.
struct ImageShape {
    enum class Kind { Spot, Box, Line };

    Kind kind = Kind::Spot;
    Pixel from{};
    Pixel to{};

    friend bool operator==(const ImageShape&, const ImageShape&) = default;
};

inline constexpr EnumNames<ImageShape::Kind, 3> imageShapeKindNames{{"spot", "box", "line"}};

/// Its pixels within the image; those of a line in their order.
std::vector<float> valuesUnder(const Grid<float>& image, const ImageShape& shape);

/// Of the finite values. Without any, `count` is zero and the rest is NaN.
struct Statistics {
    std::size_t count = 0;
    double least = 0;
    double mean = 0;
    double most = 0;
    double deviation = 0;
};

Statistics statisticsOf(std::span<const float> values);

} // namespace thermarover
