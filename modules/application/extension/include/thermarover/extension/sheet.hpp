#pragma once

#include "thermarover/extension/formats.hpp"

namespace thermarover {

/// A picture of a plan that has no scale of its own: a scan, a page of a PDF, an SVG.
struct Sheet {
    Grid<std::uint8_t> grey;
    double pixelsPerUnit = 1;         ///< For each of the file's own units.
    std::vector<Lettering> lettering; ///< In pixels, y down. It should not be in the picture.
    double unitOnPaper = 0;           ///< Metres; 0 if it has no size in print.
    Grid<std::uint8_t> printed;       ///< The picture with its lettering, to show behind the plan; or empty.
};

/// For the plugins of such formats: cleans the picture up as a drawing once its scale is known.
PlanFile planFileOfSheet(Sheet sheet, const PlanReadOptions& options, const Progress& progress);

} // namespace thermarover
