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
    return blob.breadth * cell > 0.14 && blob.fill > 0.8;
}

/// Nearly square and solid, and from a third of a metre to about a metre across.
bool isPillar(const Blob& blob, double cell) {
    return blob.breadth * cell > 0.35 && blob.length < 1.2 * blob.breadth && blob.length * cell < 1.1 &&
           blob.fill > 0.75;
}

/// Compact, under three metres long, and broader than a wall.
bool isFurniture(const Blob& blob, double cell) {
    return blob.length * cell < 3 && blob.breadth * cell > 0.45 && blob.fill > 0.6;
}

/// A black top-hat finds the lines that stand out from what is round them, so tinted areas and a scan's shadows are not
/// ink.
cv::Mat inkOf(const cv::Mat& grey, double cell) {
    const int side = 2 * std::max(2, cvRound(0.15 / cell)) + 1;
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
    const double area = cv::countNonZero(solid);
    const cv::Mat inner = ~dilated(farOutside(solid, cell), 1 / cell);
    const int pen = solidWallPixels(cell) + 2;
    const bool mostOfInk = area > 0.5 * cv::countNonZero(grey < blackInk);
    const bool dividesInside = cv::countNonZero(solid & inner) > 0.1 * area;
    return mostOfInk && dividesInside && cv::countNonZero(opened(solid, pen)) > 0.5 * area;
}

/// Rooms that are filled with a colour are inside, even where no wall is drawn round them.
cv::Mat tintedFloorOf(const cv::Mat& grey, const cv::Mat& walls, double cell) {
    const cv::Mat tinted = opened(grey < darkestPaper, std::max(3, cvRound(narrowestTintedRoom / cell)));
    const bool tintedPaper = cv::countNonZero(tinted) > 0.7 * static_cast<double>(grey.total());
    if (tintedPaper) {
        return walls;
    }
    return partsTouching(tinted, dilated(walls, 2));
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
    const cv::Mat heavy = partsWhere(opened(structure.walls, std::max(3, cvRound(thinnestHeavyLine / cell))),
                                     [&](const Blob& blob) { return blob.length * cell > shortestLineWall; });
    const cv::Mat enclosed = dilated(distanceFrom(farOutside(heavy, cell)) > 1.2 / cell, 1.8 / cell);
    const bool heavyWallsSuffice =
        cv::countNonZero(heavy & enclosed) > 0.95 * cv::countNonZero(heavy) &&
        cv::countNonZero(enclosed) > 0.55 * cv::countNonZero(~farOutside(structure.walls, cell));
    structure.shell = heavyWallsSuffice ? heavy : structure.walls;
}

void shrinkIfHuge(FloorPlan& plan) {
    const int factor =
        cvCeil(std::max(std::sqrt(plan.shades.size() / mostWorkingPixels), finestWorkingResolution / plan.resolution));
    if (factor > 1 && std::min(plan.shades.width(), plan.shades.height()) > 200 * factor) {
        const cv::Size size(plan.shades.width() / factor, plan.shades.height() / factor);
        const cv::Mat whole(plan.shades.height(), plan.shades.width(), CV_8U, plan.shades.values().data());
        cv::Mat small;
        cv::resize(whole({0, whole.rows - size.height * factor, size.width * factor, size.height * factor}), small,
                   size, 0, 0, cv::INTER_AREA);
        plan.shades = gridOf(small);
        plan.resolution *= factor;
    }
}

} // namespace
} // namespace drawing

bool looksLikeDrawing(const Grid<std::uint8_t>& picture) {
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
    return white > 0.6 * total;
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
    structure.shell = structure.shell | tintedFloorOf(grey, structure.walls, cell);
    progress.report(0.8, "Finding the outside");
    completePlan(structure, plan);
    return plan;
}

} // namespace thermarover
