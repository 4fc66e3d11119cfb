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
    // A shorter run of pixels does not count as a wall along the row.
    constexpr double halfShortestStretch = 0.3; // metres
    const cv::Mat stretch = cv::Mat::ones(1, 2 * cvRound(halfShortestStretch / cell) + 1, CV_8U);
    const auto inRows = [&](const cv::Mat& walls) {
        cv::Mat horizontal;
        cv::morphologyEx(walls, horizontal, cv::MORPH_OPEN, stretch);
        const cv::Mat everywhere(walls.size(), CV_8U, cv::Scalar(255));
        return rowsBetweenWalls(everywhere, horizontal, widestWindow / cell);
    };
    const cv::Mat inColumns = inRows(shell.t()).t();
    return inRows(shell) | inColumns;
}

/// Logos and legends on the sheet enclose a little too.
cv::Mat withoutSmallIslands(const cv::Mat& inside) {
    constexpr double leastShare = 0.02; // of all that is enclosed
    const double least = leastShare * cv::countNonZero(inside);
    return partsWhere(inside, [&](const Blob& blob) { return blob.fill * blob.length * blob.breadth > least; });
}

/// Whether a doorway is an open gap at the end of a wall, and not a window or a cupboard's door.
bool isDoorInWall(const Doorway& doorway, const Structure& structure, const cv::Mat& nearWalls) {
    constexpr double jambDepth = 0.125; // metres beyond each end of the doorway at which a wall is looked for
    const Point2 middle = (doorway.hinge + doorway.latch) / 2;
    const double reach = jambDepth / structure.cell;
    const auto touchesWall = [&](Point2 end) { return isSet(nearWalls, end + unit(end - middle) * reach); };
    return !doorway.glazed && !isSet(structure.walls, middle) &&
           (touchesWall(doorway.hinge) || touchesWall(doorway.latch));
}

/// Adds an exit behind each door that has the floor on one side and an open way to the outside on the other.
void addExits(const Structure& structure, const cv::Mat& floor, const cv::Mat& outside, FloorPlan& plan) {
    const double cell = structure.cell;
    constexpr double wallReach = 0.15; // metres within which a jamb touches a wall
    const cv::Mat nearWalls = dilated(structure.walls, wallReach / cell);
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
    constexpr double doorOverlap = 0.15; // metres by which the line that shuts a door runs on past its jambs
    constexpr double discGrowth = 1.45;  // radii from the centres of the discs, within which all is outside
    const double cell = structure.cell;
    const cv::Mat shell = structure.shell | gapsInWalls(structure.shell, cell);
    cv::Mat barrier = structure.walls | structure.ink | shell;
    for (const auto& [hinge, latch, glazed] : structure.doorways) {
        const Point2 beyond = unit(latch - hinge) * (doorOverlap / cell);
        drawLine(barrier, {{hinge - beyond, latch + beyond}}, 255, 2);
    }
    // The far outside stays out of the building's inner corners and recesses, so go on from it a little way.
    const cv::Mat far = farOutside(shell, cell);
    const double radius = widestBareDoor / 2 / cell;
    const cv::Mat obstacles = (barrier & ~far) | shell;
    const cv::Mat discFits = distanceFrom(obstacles) > radius;
    const cv::Mat nearFar = distanceFrom(far) < widestWindow / 2 / cell;
    const cv::Mat centres = partsTouching(discFits & nearFar, far);
    const cv::Mat swept = dilated(centres, discGrowth * radius) & ~barrier;
    const cv::Mat inside = ~partsTouching(swept | far, far);
    return ~withoutSmallIslands(inside);
}

} // namespace

cv::Mat linesBetweenWalls(const cv::Mat& ink, const cv::Mat& walls, double cell) {
    const cv::Mat horizontal = rowsBetweenWalls(ink, walls, widestGlazing / cell);
    const cv::Mat vertical = rowsBetweenWalls(ink.t(), walls.t(), widestGlazing / cell).t();
    return horizontal | vertical;
}

cv::Mat farOutside(const cv::Mat& shell, double cell) {
    // Coarse cells are enough for so large a disc.
    constexpr double coarseCell = 0.1; // metres
    const int factor = std::max(1, static_cast<int>(coarseCell / cell));
    cv::Mat coarse;
    cv::dilate(shell, coarse, cv::Mat::ones(factor, factor, CV_8U));
    const cv::Size coarseSize((shell.cols + factor - 1) / factor, (shell.rows + factor - 1) / factor);
    cv::resize(coarse, coarse, coarseSize, 0, 0, cv::INTER_NEAREST);
    const double radius = widestWindow / 2 / cell / factor;
    const int margin = cvCeil(radius) + 3;
    cv::Mat padded;
    cv::copyMakeBorder(coarse, padded, margin, margin, margin, margin, cv::BORDER_CONSTANT, 0);
    cv::Mat corner = cv::Mat::zeros(padded.size(), CV_8U);
    corner.at<std::uint8_t>(0, 0) = 255;
    const cv::Mat discFits = distanceFrom(padded) > radius;
    const cv::Mat centres = partsTouching(discFits, corner);
    cv::Mat outside = dilated(centres, radius - 2);
    const cv::Rect unpadded({margin, margin}, coarse.size());
    cv::resize(outside(unpadded), outside, shell.size(), 0, 0, cv::INTER_NEAREST);
    return outside & ~shell;
}

void completePlan(const Structure& structure, FloorPlan& plan) {
    // In metres. Floor is what lies within reach of a point with this clearance, and a rim of wall is put round it.
    constexpr double leastClearance = 0.22;
    constexpr double floorReach = 0.4;
    constexpr double rimWidth = 0.1;
    const double cell = structure.cell;
    const cv::Mat outside = outsideOf(structure);
    // What is left of the outside between a window's lines or in a corner is too small to stand in.
    const cv::Mat inside = ~(outside | structure.walls);
    const cv::Mat clear = distanceFrom(~inside) > leastClearance / cell;
    const cv::Mat roomy = dilated(clear, floorReach / cell) & inside;
    const cv::Mat floor = partsWhere(roomy, [&](const Blob& blob) {
        return blob.breadth * cell > narrowestFloor && blob.length * cell > shortestFloor;
    });
    const cv::Mat rim = dilated(floor, std::max(2.0, rimWidth / cell)) & ~floor;
    const cv::Mat solid = ~outside & ~floor;

    cv::Mat shades(floor.size(), CV_8U, cv::Scalar(shade::unknown));
    shades.setTo(shade::wall, partsTouching(solid, rim) | rim);
    shades.setTo(shade::floor, floor);
    plan.shades = gridOf(shades);
    addExits(structure, floor, outside, plan);
}

} // namespace thermarover::drawing
