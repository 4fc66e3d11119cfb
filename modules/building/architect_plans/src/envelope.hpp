#pragma once

#include "swings.hpp"

namespace thermarover::drawing {

/// In metres. Closing by this radius makes one solid wall of the two lines that outline it.
inline constexpr double wallClosingRadius = 0.17;

/// What has been made out of a drawing. `cell` is in metres a pixel.
struct Structure {
    cv::Mat walls;
    cv::Mat shell; ///< The part of the drawing that surely belongs to the building, and so marks out where it stands.
    cv::Mat ink;   ///< All that may close a gap in the outer wall, as a window's lines do.
    std::vector<Doorway> doorways;
    double cell = 0;
};

/// Where one gets to from the edge of the sheet without going through a gap of a window's width in `shell`.
cv::Mat farOutside(const cv::Mat& shell, double cell);

/// The horizontal and vertical lines of `ink` that run from wall to wall, as a window's do.
cv::Mat linesBetweenWalls(const cv::Mat& ink, const cv::Mat& walls, double cell);

/// Fills in a plan's shades and exits. Gaps in the outer wall are closed, and only those with a door swing are exits.
void completePlan(const Structure& structure, FloorPlan& plan);

} // namespace thermarover::drawing
