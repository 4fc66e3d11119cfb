#include "furniture.hpp"

#include <opencv2/imgproc.hpp>

namespace thermarover::floorplan {
namespace {

// The sizes of an island in the free floor, in metres and square metres.
constexpr double largestClutter = 1.0;   // chairs, legs, bins, pillars
constexpr double longestFurniture = 3.5; // tables, beds, shelves
constexpr double thickestWall = 0.45;
constexpr double largestFurnitureArea = 5;
/// The share of its bounding rectangle that a piece of furniture fills, and branching walls do not.
constexpr double leastFurnitureFill = 0.6;

/// A piece of wall between two doors is an island too, but a long and thin or a branching one.
bool looksLikeFurniture(const std::vector<cv::Point>& outline, double cell) {
    const cv::Size2f box = cv::minAreaRect(outline).size;
    const double length = (std::max(box.width, box.height) + 1) * cell;
    const double breadth = (std::min(box.width, box.height) + 1) * cell;
    const double area = (cv::contourArea(outline) + cv::arcLength(outline, true) / 2) * cell * cell;
    const bool solid = area > leastFurnitureFill * length * breadth;
    return length <= largestClutter ||
           (solid && length <= longestFurniture && breadth > thickestWall && area <= largestFurnitureArea);
}

} // namespace

cv::Mat floorWithoutFurniture(const cv::Mat& free, double cell) {
    std::vector<std::vector<cv::Point>> outlines;
    std::vector<cv::Vec4i> hierarchy;
    cv::findContours(~free, outlines, hierarchy, cv::RETR_CCOMP, cv::CHAIN_APPROX_SIMPLE);
    cv::Mat floor = free.clone();
    for (std::size_t i = 0; i < outlines.size(); ++i) {
        const bool island = hierarchy[i][3] < 0 && outlines[i].front() != cv::Point(0, 0);
        if (island && looksLikeFurniture(outlines[i], cell)) {
            cv::fillPoly(floor, std::vector{outlines[i]}, 255);
        }
    }
    return floor;
}

} // namespace thermarover::floorplan
