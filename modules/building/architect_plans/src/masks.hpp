#pragma once

#include "thermarover/core/geometry.hpp"
#include "thermarover/core/grid.hpp"

#include <opencv2/imgproc.hpp>

#include <functional>

/// Masks are 8-bit pictures of 0 and 255. All lengths here are in pixels.
namespace thermarover::drawing {

/// The distance transform: how far each pixel is from the nearest one of `mask`.
cv::Mat distanceFrom(const cv::Mat& mask);
/// Morphological dilation by a disc.
cv::Mat dilated(const cv::Mat& mask, double radius);
/// Morphological closing by a disc, which fills slots but leaves corners sharp.
cv::Mat closed(const cv::Mat& mask, double radius);
/// Morphological opening by a square, which removes all that is thinner than `side`.
cv::Mat opened(const cv::Mat& mask, int side);

/// The parts of `mask` that touch `seeds`.
cv::Mat partsTouching(const cv::Mat& mask, const cv::Mat& seeds);

/// The shape of a connected component.
struct Blob {
    double length = 0; ///< The sides of the smallest rectangle round it, at any angle.
    double breadth = 0;
    double fill = 0; ///< The share of that rectangle within its outline.
};

/// The connected parts of `mask` that `keep` accepts.
cv::Mat partsWhere(const cv::Mat& mask, const std::function<bool(const Blob&)>& keep);

bool isSet(const cv::Mat& mask, Point2 point);
void drawLine(cv::Mat& mask, std::span<const Point2> line, int value, double thickness = 1);

Grid<std::uint8_t> gridOf(const cv::Mat& picture);

} // namespace thermarover::drawing
