#pragma once

#include <opencv2/core.hpp>

#include <vector>

namespace thermarover::sheets {

/// A row of marks that look like letters.
struct TextLine {
    cv::Rect box;
    bool upright = false;

    int height() const { return upright ? box.width : box.height; }
    int length() const { return upright ? box.height : box.width; }
};

/// The level and the upright lines of text in a picture, the largest letters first.
std::vector<TextLine> findTextLines(const cv::Mat& grey);

} // namespace thermarover::sheets
