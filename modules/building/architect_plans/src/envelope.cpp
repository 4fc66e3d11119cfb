#include "envelope.hpp"

namespace thermarover::drawing {
namespace {

// In metres: the widest gaps in an outer wall that are closed. Glazing is a window whose lines are drawn.
constexpr double widestWindow = 5.4;
constexpr double widestGlazing = 8;
constexpr double widestBareDoor = 1.3;
/// In metres. An exit is put this far inside its door, and two that are nearer together than the second are one.
constexpr double exitDepth = 0.7;
constexpr double leastExitDistance = 1.5;
/// In metres. A smaller patch of floor lies between a window's lines or in a corner.
constexpr double narrowestFloor = 0.6;
constexpr double shortestFloor = 1.2;

/// The horizontal runs of ink, up to `longest` pixels, that lead from one wall to another.
cv::Mat rowsBetweenWalls(const cv::Mat& ink, const cv::Mat& walls, double longest) {
    cv::Mat thickened;
    cv::dilate(ink, thickened, cv::Mat::ones(3, 3, CV_8U));
    cv::Mat lines = cv::Mat::zeros(ink.size(), CV_8U);
    for (int row = 0; row < ink.rows; ++row) {
        int lastWall = -1;
        for (int column = 0; column < ink.cols; ++column) {
            if (walls.at<std::uint8_t>(row, column) != 0) {
                if (lastWall >= 0 && column - lastWall > 1 && column - lastWall < longest) {
                    lines.row(row).colRange(lastWall, column).setTo(255);
                }
                lastWall = column;
            } else if (thickened.at<std::uint8_t>(row, column) == 0) {
                lastWall = -1;
            }
        }
    }
    return lines;
}

/// The blank gaps between two stretches of one straight wall.
cv::Mat gapsInWalls(const cv::Mat& shell, double cell) {
    const auto inRows = [&](const cv::Mat& walls) {
        cv::Mat horizontal;
        cv::morphologyEx(walls, horizontal, cv::MORPH_OPEN, cv::Mat::ones(1, 2 * cvRound(0.3 / cell) + 1, CV_8U));
        return rowsBetweenWalls(cv::Mat(walls.size(), CV_8U, cv::Scalar(255)), horizontal, widestWindow / cell);
    };
    return inRows(shell) | cv::Mat(inRows(shell.t()).t());
}

/// Logos and legends on the sheet enclose a little too.
cv::Mat withoutSmallIslands(const cv::Mat& inside) {
    const double least = 0.02 * cv::countNonZero(inside);
    return partsWhere(inside, [&](const Blob& blob) { return blob.fill * blob.length * blob.breadth > least; });
}

/// Whether a doorway is an open gap at the end of a wall, and not a window or a cupboard's door.
bool isDoorInWall(const Doorway& doorway, const Structure& structure, const cv::Mat& nearWalls) {
    const Point2 middle = (doorway.hinge + doorway.latch) / 2;
    const double reach = 0.125 / structure.cell;
    const auto touchesWall = [&](Point2 end) { return isSet(nearWalls, end + unit(end - middle) * reach); };
    return !doorway.glazed && !isSet(structure.walls, middle) &&
           (touchesWall(doorway.hinge) || touchesWall(doorway.latch));
}

/// Adds an exit behind each door that has the floor on one side and an open way to the outside on the other.
void addExits(const Structure& structure, const cv::Mat& floor, const cv::Mat& outside, FloorPlan& plan) {
    const double cell = structure.cell;
    const cv::Mat nearWalls = dilated(structure.walls, 0.15 / cell);
    for (const Doorway& doorway : structure.doorways) {
        if (!isDoorInWall(doorway, structure, nearWalls)) {
            continue;
        }
        const Point2 middle = (doorway.hinge + doorway.latch) / 2;
        const Point2 through = perpendicular(unit(doorway.latch - doorway.hinge)) / cell;
        for (const double side : {-1.0, 1.0}) {
            const Point2 within = middle + through * (exitDepth * side);
            const Point2 exit = Point2{within.x, plan.shades.height() - within.y} * cell;
            const bool known = std::any_of(plan.exits.begin(), plan.exits.end(),
                                           [&](Point2 other) { return distance(other, exit) < leastExitDistance; });
            bool open = true;
            for (double depth = 0; depth < exitDepth; depth += cell) {
                open = open && !isSet(structure.walls, middle - through * (depth * side));
            }
            if (!known && open && isSet(floor, within) && isSet(outside, middle - through * (exitDepth * side))) {
                plan.exits.push_back(exit);
            }
        }
    }
}

cv::Mat outsideOf(const Structure& structure) {
    const double cell = structure.cell;
    const cv::Mat shell = structure.shell | gapsInWalls(structure.shell, cell);
    cv::Mat barrier = structure.walls | structure.ink | shell;
    for (const auto& [hinge, latch, glazed] : structure.doorways) {
        const Point2 beyond = unit(latch - hinge) * (0.15 / cell);
        drawLine(barrier, {{hinge - beyond, latch + beyond}}, 255, 2);
    }
    // The far outside stays out of the building's inner corners and recesses, so go on from it a little way.
    const cv::Mat far = farOutside(shell, cell);
    const double radius = widestBareDoor / 2 / cell;
    const cv::Mat nearFar = distanceFrom(far);
    const cv::Mat centres =
        partsTouching((distanceFrom((barrier & ~far) | shell) > radius) & (nearFar < widestWindow / 2 / cell), far);
    return ~withoutSmallIslands(~partsTouching((dilated(centres, 1.45 * radius) & ~barrier) | far, far));
}

} // namespace

cv::Mat linesBetweenWalls(const cv::Mat& ink, const cv::Mat& walls, double cell) {
    return rowsBetweenWalls(ink, walls, widestGlazing / cell) |
           cv::Mat(rowsBetweenWalls(ink.t(), walls.t(), widestGlazing / cell).t());
}

cv::Mat farOutside(const cv::Mat& shell, double cell) {
    // Coarse cells are enough for so large a disc.
    const int factor = std::max(1, static_cast<int>(0.1 / cell));
    cv::Mat coarse;
    cv::dilate(shell, coarse, cv::Mat::ones(factor, factor, CV_8U));
    cv::resize(coarse, coarse, {(shell.cols + factor - 1) / factor, (shell.rows + factor - 1) / factor}, 0, 0,
               cv::INTER_NEAREST);
    const double radius = widestWindow / 2 / cell / factor;
    const int margin = cvCeil(radius) + 3;
    cv::Mat padded;
    cv::copyMakeBorder(coarse, padded, margin, margin, margin, margin, cv::BORDER_CONSTANT, 0);
    cv::Mat corner = cv::Mat::zeros(padded.size(), CV_8U);
    corner.at<std::uint8_t>(0, 0) = 255;
    cv::Mat outside = dilated(partsTouching(distanceFrom(padded) > radius, corner), radius - 2);
    cv::resize(outside(cv::Rect({margin, margin}, coarse.size())), outside, shell.size(), 0, 0, cv::INTER_NEAREST);
    return outside & ~shell;
}

void completePlan(const Structure& structure, FloorPlan& plan) {
    const double cell = structure.cell;
    const cv::Mat outside = outsideOf(structure);
    // What is left of the outside between a window's lines or in a corner is too small to stand in.
    const cv::Mat inside = ~(outside | structure.walls);
    const cv::Mat roomy = dilated(distanceFrom(~inside) > 0.22 / cell, 0.4 / cell) & inside;
    const cv::Mat floor = partsWhere(roomy, [&](const Blob& blob) {
        return blob.breadth * cell > narrowestFloor && blob.length * cell > shortestFloor;
    });
    const cv::Mat rim = dilated(floor, std::max(2.0, 0.1 / cell)) & ~floor;

    cv::Mat shades(floor.size(), CV_8U, cv::Scalar(shade::unknown));
    shades.setTo(shade::wall, partsTouching(~outside & ~floor, rim) | rim);
    shades.setTo(shade::floor, floor);
    plan.shades = gridOf(shades);
    addExits(structure, floor, outside, plan);
}

} // namespace thermarover::drawing
