#pragma once

#include "thermarover/extension/sheet.hpp"

namespace thermarover {

/// As `planFileOfSheet`. If the sheet has next to no text of its own, Tesseract reads the lettering of its picture.
PlanFile readSheet(Sheet sheet, const PlanReadOptions& options, const Progress& progress);

/// Reads a sheet from its `layers`, which are in its own units with y up. The picture serves to find the scale, and
/// takes their place if the options ask for a kind of picture, or if the sheet is itself a scan with few lines over it.
PlanFile readVectorSheet(Sheet sheet, std::vector<DrawingLayer> layers, bool mostlyPicture,
                         const PlanReadOptions& options, const Progress& progress);

} // namespace thermarover
