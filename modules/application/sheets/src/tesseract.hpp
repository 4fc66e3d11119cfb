#pragma once

#include "text_lines.hpp"

#include "thermarover/architect_plans/lettering.hpp"
#include "thermarover/core/error.hpp"
#include "thermarover/core/progress.hpp"

namespace thermarover::sheets {

/// Has the program Tesseract read the lines, and returns those that it is sure of, in pixels with y down.
/// It warns, and returns nothing, if the program is missing or fails.
std::vector<Lettering> readTextLines(const cv::Mat& grey, std::vector<TextLine> lines, Warnings& warnings,
                                     const Progress& progress);

} // namespace thermarover::sheets
