#pragma once

#include "sheets.hpp"

/// The parts of a thermographic report's first page.
namespace thermarover::report {

/// Throws InputError if the settings of the scan's images have changed since it was searched.
void addConditions(Sheets& document, const Project& project, const Scan& scan);
void addMethod(Sheets& document, const Project& project, const Scan& scan);
/// The date, the air and the weather of two surveys, side by side.
void addBothConditions(Sheets& document, const Project& project, const Scan& earlier, const Scan& later);

} // namespace thermarover::report
