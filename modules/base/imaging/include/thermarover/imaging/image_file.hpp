#pragma once

#include "thermarover/core/grid.hpp"

#include <array>
#include <cstdint>
#include <filesystem>

namespace thermarover {

/// A 1 km square at 5 cm a pixel.
inline constexpr std::int64_t mostImagePixels = 400'000'000;

struct GreyImage {
    Grid<std::uint8_t> grey;    ///< The mean of the colour channels.
    Grid<std::uint8_t> opacity; ///< Empty if the picture is opaque.
    double pixelOnPaper = 0;    ///< Metres, if the file gives the resolution of a scanner or a printer. Else 0.

    /// The greys as they look on white paper.
    Grid<std::uint8_t> onWhite() const;
};

/// Reads PNG, PGM, JPEG, BMP, TIFF and others, telling them by content. Throws InputError for a cut or foreign file.
GreyImage readGreyImage(const std::filesystem::path& file);

/// The same in red, green and blue, from a file or from its bytes.
using ColourImage = Grid<std::array<std::uint8_t, 3>>;
ColourImage readColourImage(const std::filesystem::path& file);
ColourImage decodeColourImage(std::string_view bytes);

/// Empty unless the picture has one channel of sixteen bits.
Grid<std::uint16_t> decodeSixteenBitImage(std::string_view bytes);

/// Write PNG files, whole or not at all.
void writePng(const ColourImage& colours, const std::filesystem::path& file);
void writePng(const Grid<std::uint8_t>& grey, const std::filesystem::path& file);
void writePng(const Grid<std::uint16_t>& grey, const std::filesystem::path& file);

} // namespace thermarover
