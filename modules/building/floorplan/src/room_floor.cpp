#include "room_floor.hpp"

#include "opencv_view.hpp"

namespace thermarover::floorplan {
namespace {

// In metres. A bite out of a room is furniture if its greatest depth lies between the shallowest and the deepest.
constexpr double thinnestFurniture = 0.25;
constexpr double shallowestFurniture = 0.45;
constexpr double deepestFurniture = 1.3;
constexpr double thinnestWall = 0.1;
constexpr double deepestHalfDoorway = 0.25;
/// A room that fills less of its bounding rectangle has a shape of its own, and its recesses are not furniture.
constexpr double leastRectangularFill = 0.6;

cv::Mat squareOf(double metres, double cell) {
    const int side = 2 * static_cast<int>(metres / cell / 2) + 1;
    return cv::Mat::ones(side, side, CV_8U);
}

/// The corner that a curved or slanting wall cuts off is outlined by diagonal steps, which furniture hardly has.
bool isRectilinear(const std::vector<cv::Point>& outline) {
    constexpr double mostDiagonalShare = 0.15;
    int diagonal = 0;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const cv::Point step = outline[(i + 3) % outline.size()] - outline[i];
        if (step.x != 0 && step.y != 0 && std::abs(step.x) + std::abs(step.y) > 3) {
            ++diagonal;
        }
    }
    return diagonal < mostDiagonalShare * static_cast<double>(outline.size());
}

/// In a picture whose room is square to the axes: the boxy bites out of the room's rectangle that nothing else claims.
cv::Mat boxyBites(const cv::Mat& room, const cv::Mat& claimed, double cell) {
    cv::Mat missing = cv::Mat::zeros(room.size(), CV_8U);
    // Doorways reach beyond the room's walls, so its rectangle is taken from the rows and columns that are well filled.
    constexpr double wellFilledShare = 0.45; // of the fullest row or column
    const auto filledSpan = [&](int dimension) {
        cv::Mat sums;
        cv::reduce(room, sums, dimension, cv::REDUCE_SUM, CV_32S);
        double most = 0;
        cv::minMaxLoc(sums, nullptr, &most);
        return cv::boundingRect(sums > wellFilledShare * most);
    };
    const cv::Rect columns = filledSpan(0);
    const cv::Rect rows = filledSpan(1);
    missing({columns.x, rows.y, columns.width, rows.height}).setTo(255);
    missing &= ~room & ~claimed;
    cv::morphologyEx(missing, missing, cv::MORPH_OPEN, squareOf(thinnestFurniture, cell));
    cv::Mat deep;
    cv::erode(missing, deep, squareOf(deepestFurniture, cell));
    cv::Mat boxy;
    cv::morphologyEx(missing, boxy, cv::MORPH_OPEN, squareOf(shallowestFurniture, cell));

    std::vector<std::vector<cv::Point>> outlines;
    cv::findContours(missing, outlines, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_NONE);
    cv::Mat bites = cv::Mat::zeros(room.size(), CV_8U);
    for (const auto& outline : outlines) {
        const cv::Rect box = cv::boundingRect(outline);
        if (isRectilinear(outline) && cv::countNonZero(deep(box)) == 0 && cv::countNonZero(boxy(box)) > 0) {
            cv::fillPoly(bites, std::vector{outline}, 255);
        }
    }
    return bites;
}

void addFurnitureAlongWalls(const Space& space, int region, cv::Rect box, Grid<int>& floors) {
    const int margin = static_cast<int>(1 / space.cell);
    box = (box + cv::Size(2 * margin, 2 * margin) - cv::Point(margin, margin)) &
          cv::Rect(0, 0, floors.width(), floors.height());
    const cv::Mat labels = matrixOf(floors)(box);
    const cv::Mat room = labels == region;
    std::vector<std::vector<cv::Point>> outlines;
    cv::findContours(room, outlines, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
    if (outlines.empty()) {
        return;
    }
    const cv::RotatedRect frame =
        cv::minAreaRect(*std::max_element(outlines.begin(), outlines.end(), [](const auto& a, const auto& b) {
            return cv::contourArea(a) < cv::contourArea(b);
        }));
    if (cv::countNonZero(room) < leastRectangularFill * frame.size.area()) {
        return;
    }
    cv::Mat claimed = (labels != region) & (labels != noRegion);
    cv::dilate(claimed, claimed, squareOf(2 * thinnestWall + space.cell, space.cell));

    double angle = std::remainder(frame.angle, 90.0);
    if (std::abs(angle) < 1) {
        angle = 0;
    }
    const cv::Mat turn = cv::getRotationMatrix2D(frame.center, angle, 1);
    const auto turned = [&](const cv::Mat& mask, int direction) {
        cv::Mat result;
        cv::warpAffine(mask, result, turn, mask.size(), cv::INTER_NEAREST | direction);
        return result;
    };
    const cv::Mat bites = turned(boxyBites(turned(room, 0), turned(claimed, 0), space.cell), cv::WARP_INVERSE_MAP);
    matrixOf(floors)(box).setTo(region, bites & (labels == noRegion));
}

/// A doorway is what is left between two rooms when the wall is drawn on through it.
void removeDoorways(const Space& space, const RoomMap& map, Grid<int>& floors) {
    for (const Opening& opening : map.openings) {
        if (!opening.door) {
            continue;
        }
        const Point2 across = perpendicular(opening.through);
        const double jamb = opening.width / 2 + 1.5 * space.cell;
        for (double depth = -deepestHalfDoorway; depth <= deepestHalfDoorway; depth += space.cell / 2) {
            const Point2 middle = opening.centre + opening.through * depth;
            if (space.opennessAt(middle + across * jamb) > 0 || space.opennessAt(middle - across * jamb) > 0) {
                continue;
            }
            for (double along = -jamb; along <= jamb; along += space.cell / 2) {
                floors[space.cellAt(middle + across * along)] = noRegion;
            }
        }
    }
}

void removeBlurredEdges(const Space& space, Grid<int>& floors) {
    const auto offsets = neighbourOffsets(floors);
    for (int cell = 0; cell < floors.size(); ++cell) {
        if (floors[cell] != noRegion && space.openness[cell] < space.cell && shade::isFree(space.shades[cell])) {
            const auto lighter = [&](int offset) { return space.shades[cell + offset] > space.shades[cell] + 4; };
            if (std::any_of(offsets.begin(), offsets.end(), lighter)) {
                floors[cell] = noRegion;
            }
        }
    }
}

} // namespace

Grid<int> measuredFloors(const Space& space, const RoomMap& map, bool guessFurniture) {
    Grid<int> floors = map.labels.map([&](int region) { return map.isRoom(region) ? region : noRegion; });
    removeBlurredEdges(space, floors);
    removeDoorways(space, map, floors);
    for (int region = 0; region < std::ssize(map.regions); ++region) {
        const Region& room = map.regions[region];
        if (guessFurniture && map.isRoom(region) && !room.corridor) {
            const Point2 first = room.bounds.min / space.cell;
            const Point2 last = room.bounds.max / space.cell;
            addFurnitureAlongWalls(
                space, region,
                {cv::Point(cvFloor(first.x), cvFloor(first.y)), cv::Point(cvCeil(last.x), cvCeil(last.y))}, floors);
        }
    }
    return floors;
}

} // namespace thermarover::floorplan
