#include "layer_content.hpp"

#include "bands.hpp"
#include "ink.hpp"

namespace thermarover::drawing {
namespace {

/// Metres a pixel, on which the two faces of a partition still lie apart; and the most pixels along a side.
constexpr double contentCell = 0.03;
constexpr double mostContentPixels = 2500;

std::vector<Polyline> outlinesOf(const DrawingLayer& layer) {
    std::vector<Polyline> lines = layer.lines;
    for (const CircularArc& arc : layer.arcs) {
        lines.push_back(arc.points());
    }
    for (const std::vector<Polyline>& area : layer.areas) {
        lines.insert(lines.end(), area.begin(), area.end());
    }
    return lines;
}

/// Round or square, and with nothing drawn inside but a cross.
cv::Mat columnsAmong(const cv::Mat& ink, double cell) {
    return partsWhere(ink, [&](const Blob& blob) {
        const double perimeter = 2 * (blob.length + blob.breadth);
        return blob.breadth * cell > 0.18 && blob.length * cell < 1.3 && blob.fill > 0.75 &&
               blob.area < 2.2 * perimeter;
    });
}

} // namespace

LayerContent contentOf(const DrawingLayer& layer, double metresPerUnit) {
    if (layer.lines.empty() && layer.arcs.empty() && layer.grey > darkestPaper - 65) {
        return {.onlyTints = true};
    }
    DrawingLayer asWalls = layer;
    asWalls.role = LayerRole::Walls;
    const Box2 bounds = wallBounds({asWalls}).grown(1 / metresPerUnit);
    const Point2 size = bounds.size() * metresPerUnit;
    if (bounds.empty() || !std::isfinite(norm(size))) {
        return {};
    }
    const double cell = std::max(contentCell, std::max(size.x, size.y) / mostContentPixels);
    cv::Mat ink = cv::Mat::zeros(cvCeil(size.y / cell), cvCeil(size.x / cell), CV_8U);
    for (Polyline line : outlinesOf(layer)) {
        for (Point2& point : line) {
            point = (point - bounds.min) * (metresPerUnit / cell);
        }
        drawLine(ink, line, 255);
    }
    cv::Mat bands = bandsOf(ink, blankLike(ink), cell);
    constexpr double thinnestStrokedWall = 0.07; // metres; a pen as broad as this draws a wall by itself
    if (layer.weight * metresPerUnit >= thinnestStrokedWall) {
        bands |= ink;
    }
    bands &= ~patternsIn(bands, cell);
    // Furniture has double lines too, but short ones that close on themselves.
    constexpr double shortestWall = 1.5;     // metres
    constexpr double longestFurniture = 2.6; // metres
    const cv::Mat walls = partsWhere(bands, [&](const Blob& blob) {
        const bool compact = blob.length * cell < longestFurniture && blob.breadth * cell > 0.6 && blob.fill > 0.8;
        return blob.length * cell > shortestWall && !compact;
    });
    const auto lengthIn = [&](const cv::Mat& mask) { return cv::countNonZero(ink & mask) * cell; };
    return {lengthIn(ink), lengthIn(walls), lengthIn(columnsAmong(ink, cell))};
}

LayerRole roleByContent(const LayerContent& content, double mostWall) {
    // A sheet's frame and title are often drawn with the walls' pen.
    constexpr double leastWallShare = 0.5;   // of the layer's own lines
    constexpr double leastShareOfMost = 0.6; // of the layer with the most walls; with less it holds windows or shelves
    constexpr double leastColumnShare = 0.9;
    if (content.onlyTints || content.length == 0) {
        return LayerRole::Hidden;
    }
    const bool walls = content.wallLength + content.columnLength > leastWallShare * content.length &&
                       content.wallLength > leastShareOfMost * mostWall;
    if (walls || content.columnLength > leastColumnShare * content.length) {
        return LayerRole::Walls;
    }
    return LayerRole::Mixed;
}

} // namespace thermarover::drawing
