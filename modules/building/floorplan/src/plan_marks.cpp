#include "thermarover/floorplan/plan_marks.hpp"

#include "opencv_view.hpp"

namespace thermarover {

FloorPlan withMarks(FloorPlan plan, const std::vector<PlanMark>& marks) {
    constexpr std::uint8_t keepOutShade = 170;
    cv::Mat shades = floorplan::matrixOf(plan.shades);
    for (const bool zones : {false, true}) {
        for (const PlanMark& mark : marks) {
            if (zones != (mark.kind == PlanMark::Kind::KeepOut) || mark.points.empty()) {
                continue;
            }
            std::vector<cv::Point> pixels;
            for (const Point2 point : mark.points) {
                const Point2 pixel = plan.toPixel(plan.T_map_plan * point);
                pixels.emplace_back(cvFloor(std::clamp(pixel.x, -3e4, 3e4)), cvFloor(std::clamp(pixel.y, -3e4, 3e4)));
            }
            pixels.push_back(pixels.back());
            if (zones) {
                cv::fillPoly(shades, std::vector<std::vector<cv::Point>>{pixels}, keepOutShade);
            } else {
                const int thickness = cvRound(std::clamp(mark.width / plan.resolution, 1.0, 1e4));
                cv::polylines(shades, pixels, false, mark.kind == PlanMark::Kind::Wall ? shade::wall : shade::floor,
                              thickness, cv::LINE_4);
            }
        }
    }
    return plan;
}

} // namespace thermarover
