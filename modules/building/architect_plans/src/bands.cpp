#include "bands.hpp"

namespace thermarover::drawing {
namespace {

/// Lines that meet at a sharp angle leave a triangle, which fills half of its rectangle. Those in a hatch are tiny.
bool isWedge(const Blob& slot, double cell) {
    constexpr double mostFill = 0.6;
    constexpr double leastSolidity = 0.8; // The slot round a corner of a wall has less.
    constexpr double leastBreadth = 0.2;  // metres
    return slot.fill < mostFill && slot.solidity > leastSolidity && slot.breadth * cell > leastBreadth;
}

} // namespace

cv::Mat bandsOf(const cv::Mat& lines, const cv::Mat& walls, double cell) {
    constexpr int widestSingleLine = 3; // pixels; two lines that run together look broader
    const cv::Mat ink = lines | walls;
    const cv::Mat slots = closed(ink, bandClosingRadius / cell) & ~ink;
    const Parts parts(partsTouching(slots, dilated(lines, 1)), Parts::Sides);
    const cv::Mat ownSlots = parts.where([&](int part) { return !isWedge(parts[part], cell); });
    return (ownSlots | (dilated(ownSlots, widestSingleLine) & lines) | opened(lines, widestSingleLine + 1)) & ~walls;
}

cv::Mat patternsIn(const cv::Mat& bands, double cell) {
    constexpr double narrowestPattern = 0.9; // metres
    const double radius = narrowestPattern / 2 / cell;
    // Far enough from the cores to take in their corners.
    return dilated(distanceFrom(~bands) > radius, std::numbers::sqrt2 * radius) & bands;
}

} // namespace thermarover::drawing
