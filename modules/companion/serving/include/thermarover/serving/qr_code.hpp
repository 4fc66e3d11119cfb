#pragma once

#include "thermarover/core/grid.hpp"

#include <cstdint>
#include <string>

namespace thermarover {

/// A QR code with its quiet zone, at `scale` pixels to a module: 0 for black, 255 for white.
Grid<std::uint8_t> qrCodeOf(const std::string& text, int scale = 1);

} // namespace thermarover
