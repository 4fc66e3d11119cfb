#pragma once

#include "dxf_blocks.hpp"

namespace thermarover {

/// Reads the shapes and texts of a DXF file's text. What it does not draw, it counts.
/// Throws InputError if the file is no DXF or is cut short.
DxfDrawing parseDxf(std::string_view text, const Progress& progress);

} // namespace thermarover
