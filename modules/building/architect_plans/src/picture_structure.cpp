#include "picture_structure.hpp"

#include "bands.hpp"
#include "ink.hpp"
#include "swings.hpp"

namespace thermarover::drawing {
namespace {

/// In metres: about how large the pixels are on which rooms are found. Finer ones only take longer.
constexpr double workingCell = 0.02;

/// Scans and exports often have a line all along their edge.
void eraseEdgeLines(cv::Mat& ink) {
    constexpr int edgeDivisor = 100;
    constexpr double leastShare = 0.97;
    const auto eraseIfFull = [](cv::Mat line) {
        if (cv::countNonZero(line) > leastShare * static_cast<double>(line.total())) {
            line.setTo(0);
        }
    };
    // The walls of a picture that is cropped to them are thicker than this.
    constexpr int thickestEdgeLine = 3;
    for (int inset = 0; inset < std::min({thickestEdgeLine, ink.rows / edgeDivisor, ink.cols / edgeDivisor}); ++inset) {
        for (const cv::Mat& line :
             {ink.row(inset), ink.row(ink.rows - 1 - inset), ink.col(inset), ink.col(ink.cols - 1 - inset)}) {
            eraseIfFull(line);
        }
    }
}

/// Shi and Tomasi's corners, by the smaller eigenvalue of the structure tensor. A straight line has none.
cv::Mat nearCorners(const cv::Mat& ink, double cell) {
    constexpr double cornerReach = 0.05; // metres
    constexpr double leastEigenvalue = 0.005;
    cv::Mat smooth;
    cv::Mat eigenvalues;
    cv::GaussianBlur(ink, smooth, {3, 3}, 0);
    cv::cornerMinEigenVal(smooth, eigenvalues, 5);
    return dilated(eigenvalues > leastEigenvalue, std::max(1.0, cornerReach / cell));
}

/// A hinge lies at a corner of the ink, near to something that could be a wall.
cv::Mat possibleHinges(const Structure& structure, const cv::Mat& ink, int factor, double cell) {
    constexpr double wallReach = 0.16; // metres
    constexpr double edgeReach = 0.03;
    const cv::Mat bands = bandsOf(structure.lines, structure.walls, structure.cell);
    cv::Mat nearWall = dilated(structure.walls | bands, wallReach / structure.cell) &
                       ~openedByDisc(patternsIn(bands, structure.cell), 1);
    cv::resize(nearWall, nearWall, nearWall.size() * factor, 0, 0, cv::INTER_NEAREST);
    const double reach = std::max(1.0, edgeReach / cell);
    return nearWall(cv::Rect({}, ink.size())) & dilated(ink, reach) & dilated(~ink, reach) & nearCorners(ink, cell);
}

} // namespace

Structure structureOfPicture(const cv::Mat& grey, double cell, const Progress& progress) {
    const int factor = std::max(1, cvRound(workingCell / cell));
    progress.report(0.1, "Finding walls");
    cv::Mat ink = inkOf(grey, cell);
    eraseEdgeLines(ink);
    const cv::Mat strokes = withoutLettering(ink, cell);
    const cv::Mat walls = solidWallsOf(grey, strokes, cell);
    const cv::Mat besideWalls = dilated(walls, 1);
    const cv::Mat coarseWalls = coarsened(walls, factor);
    Structure structure = blankStructure(coarseWalls.size(), cell * factor);
    structure.walls = coarseWalls;
    structure.lines = coarsened(strokes & ~besideWalls, factor) & ~coarseWalls;
    structure.lines |= dilated(structure.lines, 1) & coarsened(strokes, factor) & ~coarseWalls;
    structure.tint = partsTouching(coarsened(tintOf(grey, cell), factor), dilated(coarseWalls, 2));

    progress.report(0.4, "Finding doors");
    for (CircularArc swing :
         findSwings(ink & ~besideWalls, walls, possibleHinges(structure, ink, factor, cell), cell)) {
        swing.centre = swing.centre / factor;
        swing.radius /= factor;
        structure.swings.push_back(swing);
    }
    structure.distanceToWall = [walls, factor](Point2 from, Point2 direction, double reach) -> std::optional<double> {
        for (double travelled = 0; travelled <= reach; travelled += 0.5 / factor) {
            if (isSet(walls, (from + direction * travelled) * factor)) {
                return travelled;
            }
        }
        return std::nullopt;
    };
    return structure;
}

} // namespace thermarover::drawing
