#pragma once

#include "structure.hpp"

namespace thermarover::drawing {

/// Sorts the ink of a picture whose pixels measure `cell` metres. The structure's own may be a few times as large.
Structure structureOfPicture(const cv::Mat& grey, double cell, const Progress& progress = {});

} // namespace thermarover::drawing
