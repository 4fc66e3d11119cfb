#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

/// Writes a PDF of what a view shows of some scans, true to scale, with their kept measurements. Of the camera only the
/// direction counts. Without a `scale`, such as 50 for 1:50, it takes the largest usual one that fits A3, and
/// otherwise the smallest sheet that fits. Returns the scale. Throws InputError if nothing is shown, or A0 is too
/// small.
int writeScanDrawing(const Project& project, const std::vector<const Scan*>& scans, const View& view,
                     std::optional<int> scale, const std::filesystem::path& file);

} // namespace thermarover
