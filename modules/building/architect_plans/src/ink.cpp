#include "ink.hpp"

namespace thermarover::drawing {
namespace {

// Greys, from 0 for black to 255 for white.
constexpr int certainInk = 60; // darker is ink whatever is round it
constexpr int heavyInk = 92;   // darker is a heavy pen, even when it is blurred
constexpr int blackInk = 125;  // darker can be a solid wall
constexpr int leastInkContrast = 24;

// In metres. These and the shares below are empirical.
constexpr double thinnestSolidWall = 0.04; // A plasterboard partition has 0.05.
constexpr double shortestSolidWall = 0.5;
constexpr double largestLetter = 0.55;

/// A black top-hat: by how much each pixel is darker than the paper round it.
cv::Mat contrastOf(const cv::Mat& grey, double cell) {
    constexpr double topHatRadius = 0.2; // metres; what is more than twice as broad is an area and not a line
    const int side = 2 * std::max(2, cvRound(topHatRadius / cell)) + 1;
    cv::Mat contrast;
    cv::morphologyEx(grey, contrast, cv::MORPH_BLACKHAT, cv::Mat::ones(side, side, CV_8U));
    return contrast;
}

/// The short, solid piece of wall between two windows, or a column.
bool isPier(const Blob& blob, double cell) {
    constexpr double leastBreadth = 0.14; // metres
    constexpr double leastFill = 0.85;
    return blob.breadth * cell > leastBreadth && blob.area > leastFill * blob.length * blob.breadth;
}

/// No letter is so square.
bool isOutlinedColumn(const Blob& blob, double cell) {
    constexpr double leastBreadth = 0.24; // metres
    return blob.breadth * cell > leastBreadth && blob.length < 1.1 * blob.breadth && blob.fill > 0.97;
}

/// The width in pixels that most thin lines have: the median, along the ridges of the distance transform.
double ordinaryPenOf(const cv::Mat& depths, double cell) {
    constexpr double broadestPen = 0.045; // metres
    cv::Mat highest;
    cv::dilate(depths, highest, cv::Mat());
    const cv::Mat ridge = (depths >= highest) & (depths > 0) & (depths <= std::max(1.5, broadestPen / 2 / cell));
    const int length = cv::countNonZero(ridge);
    if (length == 0) {
        return 1;
    }
    const cv::Mat thinInk = dilated(ridge, cvCeil(broadestPen / 2 / cell)) & (depths > 0);
    // A line of an even width has two ridges.
    return std::clamp(1.5 * cv::countNonZero(thinInk) / length, 1.0, broadestPen / cell + 1);
}

/// What is at least `width` pixels wide, at any angle.
cv::Mat strokesFrom(const cv::Mat& ink, int width) {
    const double radius = width / 2.0 + 0.2;
    return opened(ink, width) | (dilated(distanceFrom(~ink) >= radius, radius) & ink);
}

cv::Mat longParts(const cv::Mat& strokes, double cell) {
    return partsWhere(strokes,
                      [&](const Blob& blob) { return blob.length * cell > shortestSolidWall || isPier(blob, cell); });
}

/// The ink with the specks of paper between the lines of a hatch filled in.
cv::Mat withHatchFilled(const cv::Mat& ink, double cell) {
    // In metres.
    constexpr double widestHatchGap = 0.06;
    constexpr double longestHatchLine = 0.75;
    const Parts paper(~ink, Parts::Sides);
    return ink | paper.where([&](int part) {
        return paper[part].breadth * cell < widestHatchGap && paper[part].length * cell < longestHatchLine;
    });
}

} // namespace

cv::Mat inkOf(const cv::Mat& grey, double cell) {
    const cv::Mat contrast = contrastOf(grey, cell);
    // A blurred line ends where it is half as dark as in its middle.
    constexpr double edgeShare = 0.45;
    cv::Mat peak;
    cv::dilate(contrast, peak, cv::Mat());
    return ((contrast > leastInkContrast) & (contrast >= peak * edgeShare)) | (grey < certainInk);
}

cv::Mat withoutLettering(const cv::Mat& ink, double cell) {
    return partsWhere(ink, [&](const Blob& blob) {
        return blob.length * cell > largestLetter || isPier(blob, cell) || isOutlinedColumn(blob, cell);
    });
}

cv::Mat solidWallsOf(const cv::Mat& grey, const cv::Mat& ink, double cell) {
    const cv::Mat black = ink & (grey < blackInk);
    const double pen = ordinaryPenOf(distanceFrom(~black), cell);
    const int width = std::max({3, cvCeil(thinnestSolidWall / cell), cvRound(pen + 1)});
    cv::Mat walls = longParts(strokesFrom(black, width), cell);

    // On coarse pixels a fine pen blurs into grey, so what is still black is heavier, however narrow.
    constexpr double mostHeavyShare = 0.45; // of the other lines
    const cv::Mat others = ink & ~dilated(walls, 1);
    const cv::Mat heavy = others & (grey < heavyInk);
    if (cell > thinnestSolidWall / 2 && cv::countNonZero(heavy) < mostHeavyShare * cv::countNonZero(others)) {
        walls |= longParts(partsTouching(ink & (grey < heavyInk), walls), cell);
    }

    // Grey or hatched strokes are walls only where there are few black ones. Elsewhere they are furniture.
    constexpr double thinnestHatchedWall = 0.06; // metres
    constexpr double mostBlackShare = 0.3;
    const int hatchedWidth = std::max(width + 2, cvRound(thinnestHatchedWall / cell));
    // A fine hatch blurs into a grey that is lighter than its outline.
    const cv::Mat faint = ink | ((contrastOf(grey, cell) > leastInkContrast) & dilated(ink, 1));
    const cv::Mat hatched = longParts(strokesFrom(withHatchFilled(faint, cell), hatchedWidth), cell);
    if (cv::countNonZero(walls) < mostBlackShare * cv::countNonZero(hatched)) {
        walls |= hatched;
    }
    return walls;
}

cv::Mat tintOf(const cv::Mat& grey, double cell) {
    constexpr double narrowestTintedRoom = 1.5; // metres
    constexpr double mostTintedShare = 0.7;     // of the sheet
    cv::Mat tinted = opened(grey < darkestPaper, std::max(3, cvRound(narrowestTintedRoom / cell)));
    if (cv::countNonZero(tinted) > mostTintedShare * static_cast<double>(grey.total())) {
        tinted.setTo(0);
    }
    return tinted;
}

} // namespace thermarover::drawing
