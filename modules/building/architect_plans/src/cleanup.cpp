#include "thermarover/architect_plans/cleanup.hpp"

#include "envelope.hpp"

namespace thermarover {
namespace drawing {
namespace {

// Greys, from 0 for black to 255 for white.
constexpr int certainInk = 60;    // darker is ink whatever is round it
constexpr int blackInk = 125;     // darker can be a solid wall
constexpr int darkestPaper = 215; // darker is a tint
constexpr int leastInkContrast = 32;

// In metres. These and the shares below are empirical.
constexpr double thinnestSolidWall = 0.065;
constexpr double thinnestHeavyLine = 0.08;
constexpr double shortestSolidWall = 0.9;
constexpr double shortestLineWall = 1.2;
constexpr double narrowestTintedRoom = 1.5;

/// A picture with more pixels, or with finer ones than these metres, is shrunk first.
constexpr double mostWorkingPixels = 24e6;
constexpr double finestWorkingResolution = 0.005;

int solidWallPixels(double cell) {
    return std::max(2, cvRound(thinnestSolidWall / cell));
}

/// The short, solid piece of wall between two windows.
bool isPier(const Blob& blob, double cell) {
    constexpr double leastBreadth = 0.14; // metres
    constexpr double leastFill = 0.8;
    return blob.breadth * cell > leastBreadth && blob.fill > leastFill;
}

/// Nearly square and solid.
bool isPillar(const Blob& blob, double cell) {
    constexpr double leastBreadth = 0.35; // metres
    constexpr double mostLength = 1.1;    // metres
    constexpr double mostAspectRatio = 1.2;
    constexpr double leastFill = 0.75;
    return blob.breadth * cell > leastBreadth && blob.length < mostAspectRatio * blob.breadth &&
           blob.length * cell < mostLength && blob.fill > leastFill;
}

/// Compact, short, and broader than a wall.
bool isFurniture(const Blob& blob, double cell) {
    constexpr double mostLength = 3;      // metres
    constexpr double leastBreadth = 0.45; // metres
    constexpr double leastFill = 0.6;
    return blob.length * cell < mostLength && blob.breadth * cell > leastBreadth && blob.fill > leastFill;
}

/// A black top-hat finds the lines that stand out from what is round them, so tinted areas and a scan's shadows are not
/// ink.
cv::Mat inkOf(const cv::Mat& grey, double cell) {
    constexpr double topHatRadius = 0.15; // metres; what is more than twice as broad is an area and not a line
    const int side = 2 * std::max(2, cvRound(topHatRadius / cell)) + 1;
    cv::Mat contrast;
    cv::morphologyEx(grey, contrast, cv::MORPH_BLACKHAT, cv::Mat::ones(side, side, CV_8U));
    return (contrast > leastInkContrast) | (grey < certainInk);
}

/// Dark bands as thick as a wall, and the short piers between windows. Bold lettering and arrows are neither.
cv::Mat solidWallsOf(const cv::Mat& grey, double cell) {
    const cv::Mat thick = opened(grey < blackInk, solidWallPixels(cell));
    return partsWhere(thick,
                      [&](const Blob& blob) { return blob.length * cell > shortestSolidWall || isPier(blob, cell); });
}

/// Walls are drawn solid if solid bands make up much of the dark ink, divide the inside, and are thicker than a pen.
bool hasSolidWalls(const cv::Mat& grey, const cv::Mat& solid, double cell) {
    constexpr double outerWallDepth = 1; // metres from the outside; a wall farther in is an inner one
    constexpr double leastShareOfInk = 0.5;
    constexpr double leastInnerShare = 0.1;
    constexpr double leastThickShare = 0.5;
    const double area = cv::countNonZero(solid);
    const cv::Mat inner = ~dilated(farOutside(solid, cell), outerWallDepth / cell);
    const int pen = solidWallPixels(cell) + 2;
    const bool mostOfInk = area > leastShareOfInk * cv::countNonZero(grey < blackInk);
    const bool dividesInside = cv::countNonZero(solid & inner) > leastInnerShare * area;
    return mostOfInk && dividesInside && cv::countNonZero(opened(solid, pen)) > leastThickShare * area;
}

/// Rooms that are filled with a colour are inside, even where no wall is drawn round them.
cv::Mat tintedFloorOf(const cv::Mat& grey, const cv::Mat& walls, double cell) {
    constexpr double mostTintedShare = 0.7; // of the sheet; with more, it is the paper that is tinted
    constexpr double wallReach = 2;         // pixels within which a tint touches a wall
    const cv::Mat tinted = opened(grey < darkestPaper, std::max(3, cvRound(narrowestTintedRoom / cell)));
    const bool tintedPaper = cv::countNonZero(tinted) > mostTintedShare * static_cast<double>(grey.total());
    if (tintedPaper) {
        return walls;
    }
    return partsTouching(tinted, dilated(walls, wallReach));
}

/// Whether nearly all of the `heavy` walls stand round one body, which covers much of what all the `walls` enclose.
bool enclosesBuilding(const cv::Mat& heavy, const cv::Mat& walls, double cell) {
    // In metres. The core lies this far from the outside, and is grown by the second length to take in its walls.
    constexpr double coreDepth = 1.2;
    constexpr double coreGrowth = 1.8;
    constexpr double leastWallShare = 0.95;
    constexpr double leastAreaShare = 0.55;
    const cv::Mat core = distanceFrom(farOutside(heavy, cell)) > coreDepth / cell;
    const cv::Mat enclosed = dilated(core, coreGrowth / cell);
    const bool holdsHeavyWalls = cv::countNonZero(heavy & enclosed) > leastWallShare * cv::countNonZero(heavy);
    return holdsHeavyWalls && cv::countNonZero(enclosed) > leastAreaShare * cv::countNonZero(~farOutside(walls, cell));
}

/// Where walls are thin or outlined, they are the lines that hang together; lettering and furniture stand alone.
void takeLinesAsWalls(Structure& structure) {
    const double cell = structure.cell;
    const cv::Mat lines = partsWhere(structure.ink, [&](const Blob& blob) {
        return isPillar(blob, cell) || (blob.length * cell > shortestLineWall && !isFurniture(blob, cell));
    });
    structure.ink = closed(lines, wallClosingRadius / cell);
    structure.walls = structure.ink;
    // If the heavier walls enclose the building by themselves, the thin lines round them are dimensions and frames.
    const cv::Mat thick = opened(structure.walls, std::max(3, cvRound(thinnestHeavyLine / cell)));
    const cv::Mat heavy = partsWhere(thick, [&](const Blob& blob) { return blob.length * cell > shortestLineWall; });
    structure.shell = enclosesBuilding(heavy, structure.walls, cell) ? heavy : structure.walls;
}

void shrinkIfHuge(FloorPlan& plan) {
    constexpr int shortestShrunkSide = 200; // pixels; a picture that would get narrower is left as it is
    const int factor =
        cvCeil(std::max(std::sqrt(plan.shades.size() / mostWorkingPixels), finestWorkingResolution / plan.resolution));
    if (factor > 1 && std::min(plan.shades.width(), plan.shades.height()) > shortestShrunkSide * factor) {
        const cv::Size size(plan.shades.width() / factor, plan.shades.height() / factor);
        const cv::Mat whole(plan.shades.height(), plan.shades.width(), CV_8U, plan.shades.values().data());
        const cv::Rect wholeBlocks(0, whole.rows - size.height * factor, size.width * factor, size.height * factor);
        cv::Mat small;
        cv::resize(whole(wholeBlocks), small, size, 0, 0, cv::INTER_AREA);
        plan.shades = gridOf(small);
        plan.resolution *= factor;
    }
}

} // namespace
} // namespace drawing

bool looksLikeDrawing(const Grid<std::uint8_t>& picture) {
    constexpr double leastWhiteShare = 0.6; // of the border; with less, the picture is taken for a map

    // A little way in, because scans and exports often have a dark edge.
    const int inset = std::min(picture.width(), picture.height()) / 100;
    int white = 0;
    int total = 0;
    const auto look = [&](int column, int row) {
        if (picture(column, row) > drawing::darkestPaper) {
            ++white;
        }
        ++total;
    };
    for (int column = 0; column < picture.width(); ++column) {
        look(column, inset);
        look(column, picture.height() - 1 - inset);
    }
    for (int row = 0; row < picture.height(); ++row) {
        look(inset, row);
        look(picture.width() - 1 - inset, row);
    }
    return white > leastWhiteShare * total;
}

FloorPlan cleanUpDrawing(FloorPlan plan, PictureKind kind, const Progress& progress) {
    using namespace drawing;
    requireUsableResolution(plan.resolution);
    shrinkIfHuge(plan);
    plan.backdrop = plan.shades;
    const cv::Mat grey(plan.backdrop.height(), plan.backdrop.width(), CV_8U, plan.backdrop.values().data());
    const double cell = plan.resolution;

    progress.report(0.1, "Finding doors");
    Structure structure{.ink = inkOf(grey, cell), .cell = cell};
    const std::vector<CircularArc> swings = findSwings(structure.ink, cell);
    eraseSwings(structure.ink, swings, cell);
    constexpr double jambMargin = 0.05; // metres
    structure.doorways = openDoors(structure.ink, swings, cell, jambMargin);

    progress.report(0.6, "Finding walls");
    if (const cv::Mat solid = solidWallsOf(grey, cell);
        kind == PictureKind::SolidWalls || (kind != PictureKind::LineWalls && hasSolidWalls(grey, solid, cell))) {
        structure.walls = solid;
        structure.ink = linesBetweenWalls(structure.ink, solid, cell);
        structure.shell = solid | structure.ink;
    } else {
        takeLinesAsWalls(structure);
    }
    // This writes in place, so `walls` and `ink` gain the tinted floor too if they share the shell's pixels.
    structure.shell = structure.shell | tintedFloorOf(grey, structure.walls, cell);
    progress.report(0.8, "Finding the outside");
    completePlan(structure, plan);
    return plan;
}

} // namespace thermarover
