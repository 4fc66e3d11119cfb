#pragma once

#include "sheets.hpp"

namespace thermarover::report {

/// Each wall that has one of these findings, square-on and to scale.
void addElevations(Sheets& document, const Project& project, const Scan& scan, std::vector<const Finding*> findings);

} // namespace thermarover::report
