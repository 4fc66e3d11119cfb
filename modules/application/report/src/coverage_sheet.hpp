#pragma once

#include "sheets.hpp"

namespace thermarover::report {

/// What a survey has not seen: a map for each floor, and a row for each room. Nothing for one that is on no plan.
void addCoverageSheet(Sheets& document, const Project& project, const Scan& scan);

} // namespace thermarover::report
