#pragma once

#include "pdf_document.hpp"

#include "thermarover/project/surveys.hpp"

namespace thermarover::report {

/// `change` is null if the survey is not compared with another.
void addFindingPage(PdfDocument& document, const Project& project, const Scan& scan, const Finding& finding,
                    const FindingChange* change);

} // namespace thermarover::report
