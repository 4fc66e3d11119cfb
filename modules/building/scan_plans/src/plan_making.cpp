#include "levelled_scan.hpp"

#include "thermarover/core/error.hpp"

#include <opencv2/imgproc.hpp>

namespace thermarover {

namespace scan_plans {
namespace {

/// In metres. A wider scan is in another unit, or of more than a building.
constexpr double widestScan = 600;
/// In metres above the floor. A viewpoint outside this range is not where a scanner stood on this floor.
constexpr double lowestViewpoint = 0.1;
constexpr double highestViewpoint = 2.5;
/// The robot and its operator are in the scan too, so a ray is never stopped in its first pixels.
constexpr int unstoppedSteps = 12;

/// Marks the points, and closes the gaps between them that are under `gap` pixels wide.
Raster rasterOf(const Box2& box, const std::vector<Point2>& points, int gap) {
    Raster raster(box, cell, CV_8U);
    for (const Point2 point : points) {
        raster.mark<std::uint8_t>(point, 255);
    }
    cv::morphologyEx(raster.image, raster.image, cv::MORPH_CLOSE,
                     cv::getStructuringElement(cv::MORPH_RECT, {gap, gap}));
    return raster;
}

/// Ray casting: the floor between a scanner and what it saw is free, up to the first pixel of `stops`.
void markSeenAcross(cv::Mat& free, cv::Point scanner, const std::vector<cv::Point>& seen, const cv::Mat& stops) {
    for (const cv::Point end : seen) {
        cv::LineIterator ray(free, scanner, end);
        for (int step = 0; step < ray.count; ++step, ++ray) {
            if (step >= unstoppedSteps && stops.at<std::uint8_t>(ray.pos()) != 0) {
                break;
            }
            **ray = 255;
        }
    }
}

} // namespace
} // namespace scan_plans

ScanPlan planOfScan(const PointCloud& scan, std::span<const Point3> viewpoints, const Progress& progress) {
    using namespace scan_plans;
    progress.report(0, "Levelling the scan");
    const LevelledScan levelled(scan);
    progress.report(0.7, "Drawing the plan");
    Box2 box = boundsOf(levelled.ground);
    for (const Point2 point : levelled.obstacles) {
        box.include(point);
    }
    if (std::max(box.size().x, box.size().y) > widestScan) {
        throw InputError("the scan is over 600 m across", "Crop it to the building, and check that it is in metres.");
    }
    Raster free = rasterOf(box.grown(1), levelled.ground, 7);
    const Raster blocked = rasterOf(box.grown(1), levelled.obstacles, 3);
    cv::Mat stops;
    cv::dilate(blocked.image, stops, cv::Mat());
    std::vector<cv::Point> seen;
    cv::findNonZero(blocked.image, seen);
    for (const Point3& viewpoint : viewpoints) {
        const auto [x, y, z] = levelled.T_level_scan * viewpoint;
        if (box.contains({x, y}) && z > lowestViewpoint && z < highestViewpoint) {
            markSeenAcross(free.image, free.pixelOf({x, y}), seen, stops);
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
    return {std::move(plan), levelled.T_level_scan};
}

} // namespace thermarover
