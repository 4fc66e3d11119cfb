#include "thermarover/floorplan/plan_marks.hpp"

#include "opencv_view.hpp"

namespace thermarover {

namespace {

/// Darker than unknown space, so that it stops a robot, and lighter than a wall, so that it can be told from one.
constexpr std::uint8_t keepOutShade = 170;

/// The last point is doubled, so that a single click draws a dot.
std::vector<cv::Point> pixelsOfMark(const FloorPlan& plan, const PlanMark& mark) {
    std::vector<cv::Point> pixels;
    for (const Point2 point : mark.points) {
        const Point2 pixel = plan.toPixel(plan.T_map_plan * point);
        pixels.emplace_back(cvFloor(std::clamp(pixel.x, -3e4, 3e4)), cvFloor(std::clamp(pixel.y, -3e4, 3e4)));
    }
    pixels.push_back(pixels.back());
    return pixels;
}

Point2 middleOf(const PlanDoor& door) {
    return (door.jambs[0] + door.jambs[1]) / 2;
}

void addPointsBeside(const PlanMark& wall, std::vector<Point2>& points) {
    constexpr double clearOfWall = 0.3; // metres
    for (std::size_t end = 1; end < wall.points.size(); ++end) {
        const Point2 middle = (wall.points[end - 1] + wall.points[end]) / 2;
        const Point2 aside = perpendicular(unit(wall.points[end] - middle)) * (wall.width / 2 + clearOfWall);
        points.insert(points.end(), {middle - aside, middle + aside});
    }
}

void applyStroke(FloorPlan& plan, const PlanMark& mark) {
    const std::uint8_t grey = mark.kind == PlanMark::Kind::Wall ? shade::wall : shade::floor;
    const int thickness = cvRound(std::clamp(mark.width / plan.resolution, 1.0, 1e4));
    cv::polylines(floorplan::matrixOf(plan.shades), pixelsOfMark(plan, mark), false, grey, thickness, cv::LINE_4);
    if (mark.kind == PlanMark::Kind::Wall) {
        addPointsBeside(mark, plan.model.besideAddedWalls);
        std::erase_if(plan.model.doors, [&](const PlanDoor& door) {
            return distanceToLine(middleOf(door), mark.points) <= mark.width / 2;
        });
    }
}

void applyDoor(FloorPlan& plan, const PlanMark& mark) {
    PlanDoor added{.jambs = {mark.points.front(), mark.points.back()}};
    const auto isReplaced = [&](const PlanDoor& door) {
        return distanceToLine(middleOf(door), mark.points) <= mark.width / 2;
    };
    if (const auto old = std::ranges::find_if(plan.model.doors, isReplaced); old != plan.model.doors.end()) {
        added = {old->globalId, added.jambs, old->operation, old->automatic};
    }
    std::erase_if(plan.model.doors, isReplaced);
    plan.model.doors.push_back(added);

    // Half a pixel short of each jamb, since every pixel that the edge runs through is cleared.
    const Point2 along = unit(added.jambs[1] - added.jambs[0]);
    const Point2 start = added.jambs[0] + along * (plan.resolution / 2);
    const Point2 end = added.jambs[1] - along * (plan.resolution / 2);
    const Point2 depth = perpendicular(along) * (mark.width / 2);
    const PlanMark passage{.points = {start - depth, end - depth, end + depth, start + depth}};
    cv::fillPoly(floorplan::matrixOf(plan.shades), std::vector<std::vector<cv::Point>>{pixelsOfMark(plan, passage)},
                 shade::floor);
}

} // namespace

FloorPlan withMarks(FloorPlan plan, const std::vector<PlanMark>& marks) {
    cv::Mat shades = floorplan::matrixOf(plan.shades);
    for (const PlanMark& mark : marks) {
        if (mark.points.empty() || mark.kind == PlanMark::Kind::KeepOut) {
            continue;
        }
        if (mark.kind == PlanMark::Kind::Door) {
            applyDoor(plan, mark);
        } else {
            applyStroke(plan, mark);
        }
    }
    for (const PlanMark& mark : marks) {
        if (mark.kind == PlanMark::Kind::KeepOut && !mark.points.empty()) {
            cv::fillPoly(shades, std::vector<std::vector<cv::Point>>{pixelsOfMark(plan, mark)}, keepOutShade);
        }
    }
    return plan;
}

} // namespace thermarover
