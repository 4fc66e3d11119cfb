#pragma once

#include "dxf_blocks.hpp"

namespace thermarover {

/// Reads the shapes and texts of a DXF file's text. Dimensions, hatches and paper space are left out.
/// Throws InputError if the file is no DXF or is cut short.
DxfDrawing parseDxf(std::string_view text, const Progress& progress);

} // namespace thermarover
