#pragma once

#include "thermarover/core/grid.hpp"

#include <cstdint>
#include <filesystem>

namespace thermarover {

/// A 1 km square at 5 cm a pixel.
inline constexpr std::int64_t mostImagePixels = 400'000'000;

struct GreyImage {
    Grid<std::uint8_t> grey;    ///< The mean of the colour channels.
    Grid<std::uint8_t> opacity; ///< Empty if the picture is opaque.

    /// The greys as they look on white paper.
    Grid<std::uint8_t> onWhite() const;
};

/// Reads PNG, PGM, JPEG, BMP, TIFF and others, telling them by content. Throws InputError for a cut or foreign file.
GreyImage readGreyImage(const std::filesystem::path& file);

/// Write grey PNG files, whole or not at all.
void writePng(const Grid<std::uint8_t>& grey, const std::filesystem::path& file);
void writePng(const Grid<std::uint16_t>& grey, const std::filesystem::path& file);

} // namespace thermarover
