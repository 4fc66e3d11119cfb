#include "storey.hpp"

#include "thermarover/core/error.hpp"

#include <opencv2/imgproc.hpp>

namespace thermarover {

ScanPlan planOfScan(const PointCloud& scan, std::span<const Point3> viewpoints, const Progress& progress) {
    using namespace scan_plans;
    constexpr double widestStorey = 600;
    progress.report(0, "Levelling the scan");
    const Storey storey(scan);
    progress.report(0.7, "Drawing the plan");
    Box2 box = boundsOf(storey.ground);
    for (const Point2 point : storey.obstacles) {
        box.include(point);
    }
    if (std::max(box.size().x, box.size().y) > widestStorey) {
        throw InputError("the scan is over 600 m across", "Crop it to the building, and check that it is in metres.");
    }
    Raster free(box.grown(1), cell, CV_8U);
    Raster blocked(box.grown(1), cell, CV_8U);
    const auto mark = [](Raster& raster, const std::vector<Point2>& points, int gap) {
        std::for_each(points.begin(), points.end(), [&](Point2 point) { raster.mark<std::uint8_t>(point, 255); });
        cv::morphologyEx(raster.image, raster.image, cv::MORPH_CLOSE,
                         cv::getStructuringElement(cv::MORPH_RECT, {gap, gap}));
    };
    mark(free, storey.ground, 7);
    mark(blocked, storey.obstacles, 3);
    cv::Mat stops;
    cv::dilate(blocked.image, stops, cv::Mat());
    std::vector<cv::Point> seen;
    cv::findNonZero(blocked.image, seen);
    for (const Point3& viewpoint : viewpoints) {
        const Point3 level = storey.T_level_scan * viewpoint;
        const cv::Point start = box.contains({level[0], level[1]}) && level[2] > 0.1 && level[2] < 2.5
                                    ? free.pixelOf({level[0], level[1]})
                                    : cv::Point(-1, -1);
        for (const cv::Point end : free.holds(start) ? seen : std::vector<cv::Point>{}) {
            cv::LineIterator ray(free.image, start, end);
            // The robot and its operator are in the scan too, so the first steps are never stopped.
            for (int step = 0; step < ray.count && (step < 12 || stops.at<std::uint8_t>(ray.pos()) == 0);
                 ++step, ++ray) {
                **ray = 255;
            }
        }
    }
    cv::morphologyEx(free.image, free.image, cv::MORPH_CLOSE, cv::getStructuringElement(cv::MORPH_RECT, {5, 5}));
    cv::Mat beside;
    cv::dilate(free.image, beside, cv::Mat());
    free.image |= beside & stops;

    FloorPlan plan{
        .shades = {free.image.cols, free.image.rows, shade::unknown}, .resolution = cell, .T_map_plan = {free.corner}};
    cv::Mat shades(free.image.size(), CV_8U, plan.shades.values().data());
    shades.setTo(shade::floor, free.image);
    shades.setTo(shade::wall, blocked.image);
    cv::flip(shades, shades, 0);
    return {std::move(plan), storey.T_level_scan};
}

} // namespace thermarover
