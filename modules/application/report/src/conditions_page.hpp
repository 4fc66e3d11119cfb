#pragma once

#include "pdf_document.hpp"

/// The parts of a thermographic report's first page.
namespace thermarover::report {

/// Throws InputError if the settings of the scan's images have changed since it was searched.
void addConditions(PdfDocument& document, const Project& project, const Scan& scan);
void addMethod(PdfDocument& document, const Project& project, const Scan& scan);
void addSignature(PdfDocument& document, const SurveyConditions& conditions);

} // namespace thermarover::report
