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

/// Morphological opening by a disc, which removes all that is thinner than twice its radius, at any angle.
cv::Mat openedByDisc(const cv::Mat& mask, double radius);

cv::Mat blankLike(const cv::Mat& mask);

/// The parts of `mask` that touch `seeds`.
cv::Mat partsTouching(const cv::Mat& mask, const cv::Mat& seeds);

/// The shape of a connected component.
struct Blob {
    double length = 0; ///< The sides of the smallest rectangle round it, at any angle.
    double breadth = 0;
    double fill = 0; ///< The share of that rectangle within its outline.
    Point2 centre;   ///< Of that rectangle.
    Point2 along;    ///< The direction of its length.
    double area = 0;
    double solidity = 0; ///< The share of its convex hull that it fills.
    int corners = 0;     ///< Of that hull. A curve has many.
    cv::Rect box;
};

/// The connected components of a mask. Part 0 is the background.
class Parts {
public:
    /// Ink hangs together at the corners of its pixels, and so paper must not.
    enum Contact { Sides = 4, Corners = 8 };

    explicit Parts(const cv::Mat& mask, Contact contact = Corners);

    int count() const { return static_cast<int>(blobs_.size()); }
    const Blob& operator[](int part) const { return blobs_[part]; }
    const cv::Mat& labels() const { return labels_; }
    /// 0 beyond the picture.
    int at(Point2 point) const;

    /// For each part, how many of its pixels are set in `mask`.
    std::vector<int> overlaps(const cv::Mat& mask) const;
    /// For each part, the diameter of the largest disc in it.
    std::vector<double> widths() const;
    cv::Mat where(const std::function<bool(int)>& keep) const;

private:
    cv::Mat labels_;
    std::vector<Blob> blobs_;
};

/// The connected parts of `mask` that `keep` accepts.
cv::Mat partsWhere(const cv::Mat& mask, const std::function<bool(const Blob&)>& keep);

/// The share of the points of a segment that are set.
double shareAlong(const cv::Mat& mask, Point2 from, Point2 to);

/// Fills closed rings, but for those that lie inside another.
void fillRings(cv::Mat& mask, const std::vector<Polyline>& rings, int value);

/// A pixel of the result is set if any of a square of `factor` by `factor` is.
cv::Mat coarsened(const cv::Mat& mask, int factor);

bool isSet(const cv::Mat& mask, Point2 point);
void drawLine(cv::Mat& mask, std::span<const Point2> line, int value, double thickness = 1);

/// A view that must only be read.
cv::Mat viewOf(const Grid<std::uint8_t>& grid);
Grid<std::uint8_t> gridOf(const cv::Mat& picture);

} // namespace thermarover::drawing
