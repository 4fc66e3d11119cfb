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

} // namespace

FloorPlan withMarks(FloorPlan plan, const std::vector<PlanMark>& marks) {
    cv::Mat shades = floorplan::matrixOf(plan.shades);
    for (const PlanMark& mark : marks) {
        if (mark.kind != PlanMark::Kind::KeepOut && !mark.points.empty()) {
            const std::uint8_t grey = mark.kind == PlanMark::Kind::Wall ? shade::wall : shade::floor;
            const int thickness = cvRound(std::clamp(mark.width / plan.resolution, 1.0, 1e4));
            cv::polylines(shades, pixelsOfMark(plan, mark), false, grey, thickness, cv::LINE_4);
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
