#pragma once

#include "thermarover/extension/formats.hpp"

namespace thermarover {

/// How the page's points relate to the unit in which the options and the result count.
struct PageUnit {
    double points = 1;
    double onPaper = 0; ///< In metres; 0 if it has no size in print.
};

/// Reads the page that the options name, with Poppler: its lines, its text and its picture.
/// Throws InputError if the bytes are no PDF, need a password, or lack that page.
PlanFile readPdfPage(const std::string& pdf, const PageUnit& unit, const PlanReadOptions& options,
                     const Progress& progress);

} // namespace thermarover
