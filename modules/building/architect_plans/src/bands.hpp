#pragma once

#include "masks.hpp"

/// Lines that run side by side. `cell` is in metres a pixel.
namespace thermarover::drawing {

/// In metres. Closing by this radius makes one solid band of the two lines that outline a wall or a window.
inline constexpr double bandClosingRadius = 0.19;

/// The strips between `lines` that run close to each other or to `walls`, with those lines. A single line makes none.
cv::Mat bandsOf(const cv::Mat& lines, const cv::Mat& walls, double cell);

/// The parts of `bands` that are too broad for a wall: tiles, decking and stairs.
cv::Mat patternsIn(const cv::Mat& bands, double cell);

} // namespace thermarover::drawing
