#pragma once

#include "masks.hpp"

/// The ink of a picture. `cell` is in metres a pixel.
namespace thermarover::drawing {

/// Darker greys are a tint or ink, and lighter ones paper.
inline constexpr int darkestPaper = 215;

/// The lines that stand out from what is round them, and all that is black. Tinted areas and a scan's shadows are no
/// ink.
cv::Mat inkOf(const cv::Mat& grey, double cell);

/// Without the marks that are small and stand alone: letters, dots and dashes.
cv::Mat withoutLettering(const cv::Mat& ink, double cell);

/// The strokes that are heavier than the drawing's ordinary pen, or hatched, and long enough for walls.
cv::Mat solidWallsOf(const cv::Mat& grey, const cv::Mat& ink, double cell);

/// The areas that are coloured in, unless it is the paper that is tinted.
cv::Mat tintOf(const cv::Mat& grey, double cell);

} // namespace thermarover::drawing
