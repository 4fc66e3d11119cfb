#pragma once

#include "sheets.hpp"

#include "thermarover/project/surveys.hpp"

namespace thermarover::report {

/// `change` is null if the survey is not compared with another.
void addFindingPage(Sheets& document, const Project& project, const Scan& scan, const Finding& finding,
                    const FindingChange* change);

} // namespace thermarover::report
