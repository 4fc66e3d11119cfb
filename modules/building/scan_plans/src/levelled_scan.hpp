#pragma once

#include "thermarover/scan_plans/scan_plans.hpp"

#include <opencv2/core.hpp>

namespace thermarover::scan_plans {

/// A scan, levelled and seen from above.
struct LevelledScan {
    explicit LevelledScan(const PointCloud& scan);

    struct WallPoint {
        Point2 position;
        double facing = 0; ///< Radians of its normal, either way.
    };

    Pose3 T_level_scan;
    std::vector<Point2> ground;    ///< Where there is floor or ceiling.
    std::vector<Point2> obstacles; ///< Between a threshold's height and a person's.
    std::vector<WallPoint> walls;  ///< One for each cell in which a metre or more of upright surface stands.
};

/// In metres: the side of the voxels that a scan is thinned to, and of the pixels of a plan that is made from it.
inline constexpr double cell = 0.05;

/// A picture of part of a plane, with y down the rows, so that turning and shifting keep their sense.
struct Raster {
    Raster(const Box2& box, double metresPerPixel, int type)
        : corner(box.min),
          size(metresPerPixel),
          image(cv::Mat::zeros(static_cast<int>(box.size().y / size) + 1, static_cast<int>(box.size().x / size) + 1,
                               type)) {}

    cv::Point pixelOf(Point2 point) const {
        return {cvFloor((point.x - corner.x) / size), cvFloor((point.y - corner.y) / size)};
    }
    Point2 centreOf(cv::Point pixel) const { return corner + Point2{pixel.x + 0.5, pixel.y + 0.5} * size; }
    bool holds(cv::Point pixel) const { return cv::Rect({}, image.size()).contains(pixel); }

    template <typename Value>
    void mark(Point2 point, Value value) {
        if (const cv::Point pixel = pixelOf(point); holds(pixel)) {
            image.at<Value>(pixel) = value;
        }
    }

    Point2 corner;
    double size;
    cv::Mat image;
};

} // namespace thermarover::scan_plans
