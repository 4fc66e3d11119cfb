#pragma once

#include "thermarover/architect_plans/lettering.hpp"
#include "thermarover/core/progress.hpp"

#include <optional>

namespace thermarover {

/// A scale that the sheet itself suggests, for the user to confirm.
struct ScaleProposal {
    double resolution = 0; ///< Metres a pixel, or for each of a file's own units.
    std::string reason;    ///< To follow "from", such as "12 dimension figures".
};

/// From the dimension figures, or else a printed ratio, or else the widths of the doors. The lettering is in pixels,
/// y down. `pixelOnPaper` is in metres, and 0 if the sheet has no size in print.
std::optional<ScaleProposal> proposeScale(const Grid<std::uint8_t>& picture, const std::vector<Lettering>& lettering,
                                          double pixelOnPaper, const Progress& progress = {});

/// The metres of a length with its unit, such as 3.2 m, 320 cm, 10 ft or 10'-6". Nothing for any other text.
std::optional<double> parseLength(std::string_view text);

} // namespace thermarover
