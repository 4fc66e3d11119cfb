#pragma once

#include "opencv_view.hpp"
#include "wall_axes.hpp"

namespace thermarover::floorplan {

/// Draws each wall's end on into `walls`, up to the corner that it points at across a door's gap.
void closeWallGaps(const Space& space, const WallAxes& axes, cv::Mat& walls);

} // namespace thermarover::floorplan
