#include "thermarover/architect_plans/cleanup.hpp"

#include "envelope.hpp"

namespace thermarover {
namespace drawing {
namespace {

constexpr int blackInk = 125;
constexpr double mostWorkingPixels = 24e6;

/// Lines stand out from what is round them, so tinted areas and a scan's shadows are not ink.
cv::Mat inkOf(const cv::Mat& grey, double cell) {
    const int side = 2 * std::max(2, cvRound(0.15 / cell)) + 1;
    cv::Mat contrast;
    cv::morphologyEx(grey, contrast, cv::MORPH_BLACKHAT, cv::Mat::ones(side, side, CV_8U));
    return (contrast > 32) | (grey < 60);
}

/// Dark bands as thick as a wall, and the short piers between windows. Bold lettering and arrows are neither.
cv::Mat solidWallsOf(const cv::Mat& grey, double cell) {
    const cv::Mat thick = opened(grey < blackInk, std::max(2, cvRound(0.065 / cell)));
    return partsWhere(thick, [&](const Blot& blot) {
        return blot.length * cell > 0.9 || (blot.breadth * cell > 0.14 && blot.fill > 0.8);
    });
}

/// Walls are drawn solid if solid bands make up much of the dark ink, divide the inside, and are thicker than a pen.
bool hasSolidWalls(const cv::Mat& grey, const cv::Mat& solid, double cell) {
    const double area = cv::countNonZero(solid);
    const cv::Mat inner = ~grown(farOutside(solid, cell), 1 / cell);
    const int pen = std::max(2, cvRound(0.065 / cell)) + 2;
    return area > 0.5 * cv::countNonZero(grey < blackInk) && cv::countNonZero(solid & inner) > 0.1 * area &&
           cv::countNonZero(opened(solid, pen)) > 0.5 * area;
}

/// Rooms that are filled with a colour are inside, even where no wall is drawn round them.
cv::Mat tintedFloorOf(const cv::Mat& grey, const cv::Mat& walls, double cell) {
    const cv::Mat tinted = opened(grey < 215, std::max(3, cvRound(1.5 / cell)));
    const bool tintedPaper = cv::countNonZero(tinted) > 0.7 * static_cast<double>(grey.total());
    return tintedPaper ? walls : partsTouching(tinted, grown(walls, 2));
}

/// Where walls are thin or outlined, they are the lines that hang together; lettering and furniture stand alone.
void takeLinesAsWalls(Structure& structure) {
    const double cell = structure.cell;
    const cv::Mat lines = partsWhere(structure.ink, [&](const Blot& blot) {
        const bool pillar = blot.breadth * cell > 0.35 && blot.length < 1.2 * blot.breadth &&
                            blot.length * cell < 1.1 && blot.fill > 0.75;
        const bool furniture = blot.length * cell < 3 && blot.breadth * cell > 0.45 && blot.fill > 0.6;
        return pillar || (blot.length * cell > 1.2 && !furniture);
    });
    structure.walls = structure.ink = closed(lines, 0.17 / cell);
    // If the heavier walls enclose the building by themselves, the thin lines round them are dimensions and frames.
    const cv::Mat heavy = partsWhere(opened(structure.walls, std::max(3, cvRound(0.08 / cell))),
                                     [&](const Blot& blot) { return blot.length * cell > 1.2; });
    const cv::Mat enclosed = grown(distanceFrom(farOutside(heavy, cell)) > 1.2 / cell, 1.8 / cell);
    const bool whole = cv::countNonZero(heavy & enclosed) > 0.95 * cv::countNonZero(heavy) &&
                       cv::countNonZero(enclosed) > 0.55 * cv::countNonZero(~farOutside(structure.walls, cell));
    structure.shell = whole ? heavy : structure.walls;
}

void shrinkIfHuge(FloorPlan& plan) {
    const int factor = cvCeil(std::max(std::sqrt(plan.shades.size() / mostWorkingPixels), 0.005 / plan.resolution));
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
        white += picture(column, row) > 215 ? 1 : 0;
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
    structure.doorways = openDoors(structure.ink, findSwings(structure.ink, cell), cell, true);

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
