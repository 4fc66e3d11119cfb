#pragma once

#include <string>
#include <vector>

namespace thermarover {

/// A DXF file's bytes as UTF-8, by the code page that its header declares if they are not that already.
std::string decodeDxf(std::string bytes);

/// The lines of a TEXT or MTEXT without its codes for fonts, underlining and special characters.
std::vector<std::string> plainDxfLines(std::string_view text);

} // namespace thermarover
