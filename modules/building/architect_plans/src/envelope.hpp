#pragma once

#include "doorways.hpp"

namespace thermarover::drawing {

/// Takes the sheet's frame out of `barrier`: whatever has no door, and stands round all that have.
void removeFrames(cv::Mat& barrier, const std::vector<Doorway>& doorways);

/// All that one gets to from the edge of the sheet, but for the rooms that have a gap in their outer wall.
cv::Mat outsideOf(const cv::Mat& barrier, const std::vector<Doorway>& doorways, bool doorsAreDrawn, double cell);

} // namespace thermarover::drawing
