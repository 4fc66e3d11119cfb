#pragma once

#include "sheets.hpp"

namespace thermarover::report {

/// A map of all that a survey has seen, with its findings.
void addSurveyMap(Sheets& document, const Project& project, const Scan& scan, double height);

/// A map of the room of one finding.
void addFindingMap(Sheets& document, const Project& project, const Scan& scan, const Finding& finding, double height);

} // namespace thermarover::report
