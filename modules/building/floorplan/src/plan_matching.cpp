#include "thermarover/floorplan/plan_matching.hpp"

#include "opencv_view.hpp"

namespace thermarover {
namespace {

/// Metres within which two wall faces are the same.
constexpr double sameFace = 0.1;

/// Some thousands of points on the edge of the floor, in the map. Furniture moves, and so counts as floor.
Polyline wallFacePointsOf(const FloorPlan& plan) {
    constexpr std::size_t mostPoints = 20'000;
    cv::Mat floor = floorplan::matrixOf(plan.shades) > shade::unknown;
    if (plan.isInterpreted()) {
        floor |= floorplan::matrixOf(plan.shades) == shade::object;
    }
    cv::Mat inner;
    cv::erode(floor, inner, cv::Mat());
    std::vector<cv::Point> pixels;
    cv::findNonZero(floor & ~inner, pixels);
    Polyline points;
    for (std::size_t index = 0; index < pixels.size(); index += 1 + pixels.size() / mostPoints) {
        points.push_back(plan.toMap({pixels[index].x + 0.5, pixels[index].y + 0.5}));
    }
    return points;
}

/// Points as pixels of a picture that covers a box, with y up.
cv::Mat pictureOfPoints(const Polyline& points, const Box2& box, double cell) {
    cv::Mat picture = cv::Mat::zeros(cvCeil(box.size().y / cell) + 1, cvCeil(box.size().x / cell) + 1, CV_8U);
    for (const Point2 point : points) {
        picture.at<std::uint8_t>(cvRound((point.y - box.min.y) / cell), cvRound((point.x - box.min.x) / cell)) = 255;
    }
    return picture;
}

/// The shift with the highest cross-correlation.
Point2 coarseShiftOnto(const Polyline& fixed, const Polyline& moving, double cell) {
    const Box2 movingBox = boundsOf(moving);
    const Box2 fixedBox{boundsOf(fixed).min - movingBox.size(), boundsOf(fixed).max + movingBox.size()};
    cv::Mat target = pictureOfPoints(fixed, fixedBox, cell);
    cv::GaussianBlur(target, target, {3, 3}, 0);
    cv::Mat scores;
    cv::matchTemplate(target, pictureOfPoints(moving, movingBox, cell), scores, cv::TM_CCORR);
    cv::Point best;
    cv::minMaxLoc(scores, nullptr, nullptr, nullptr, &best);
    return fixedBox.min + Point2{1.0 * best.x, 1.0 * best.y} * cell - movingBox.min;
}

/// Measures how far points lie from those that it was made of.
class FaceGauge {
public:
    FaceGauge(const Polyline& faces, double cell) : box_(boundsOf(faces).grown(1)), cell_(cell) {
        cv::distanceTransform(~pictureOfPoints(faces, box_, cell), distances_, cv::DIST_L2, cv::DIST_MASK_5);
    }

    double distanceOf(Point2 point) const {
        if (!box_.contains(point)) {
            return infinity;
        }
        const Point2 pixel = (point - box_.min) / cell_;
        return distances_.at<float>(cvRound(pixel.y), cvRound(pixel.x)) * cell_;
    }

    /// Walls that have been moved count no more than any others that miss.
    double misfitOf(const Polyline& points, Point2 shift) const {
        double sum = 0;
        for (const Point2 point : points) {
            sum += std::min(distanceOf(point + shift), 3 * sameFace);
        }
        return sum;
    }

    double agreementOf(const Polyline& points, Point2 shift) const {
        const auto agrees = [&](Point2 point) { return distanceOf(point + shift) <= sameFace + cell_; };
        return static_cast<double>(std::ranges::count_if(points, agrees)) / static_cast<double>(points.size());
    }

private:
    Box2 box_;
    double cell_;
    cv::Mat distances_;
};

/// A pattern search, from steps of `step` down to a few millimetres.
Point2 refinedShift(const FaceGauge& gauge, const Polyline& points, Point2 shift, double step) {
    constexpr double finestStep = 0.004;
    double least = gauge.misfitOf(points, shift);
    while (step > finestStep) {
        const Point2 start = shift;
        for (const Point2 direction : {Point2{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
            if (const double misfit = gauge.misfitOf(points, start + direction * step); misfit < least) {
                least = misfit;
                shift = start + direction * step;
            }
        }
        if (shift == start) {
            step /= 2;
        }
    }
    return shift;
}

} // namespace

PlanMatch matchPlans(const FloorPlan& revised, const FloorPlan& old) {
    const Polyline fixed = wallFacePointsOf(old);
    const Polyline faces = wallFacePointsOf(revised);
    if (fixed.empty() || faces.empty()) {
        return {};
    }
    constexpr double coarsePixels = 300; // across the larger of the two plans
    constexpr double finePixels = 4000;
    const double size = std::max(norm(boundsOf(fixed).size()), norm(boundsOf(faces).size()));
    const double coarseCell = std::max(sameFace, size / coarsePixels);
    const FaceGauge gauge(fixed, std::max(0.02, size / finePixels));
    PlanMatch best{.agreementUnmoved = gauge.agreementOf(faces, {})};
    // A symmetrical building fits as well when it is turned, so a turn must be clearly better.
    constexpr double turnHandicap = 0.03;
    for (int quarter = 0; quarter < 4; ++quarter) {
        const Pose2 turn{{}, old.T_map_plan.yaw - revised.T_map_plan.yaw + quarter * radians(90)};
        Polyline turned;
        std::ranges::transform(faces, std::back_inserter(turned), [&](Point2 point) { return turn * point; });
        const Point2 shift = refinedShift(gauge, turned, coarseShiftOnto(fixed, turned, coarseCell), coarseCell);
        if (const double agreement = gauge.agreementOf(turned, shift);
            quarter == 0 || agreement > best.agreement + turnHandicap) {
            best.motion = {roundedToMillimetre(shift), turn.yaw};
            best.agreement = agreement;
        }
    }
    return best;
}

std::vector<FloorPatch> floorOutside(const FloorPlan& plan, const std::vector<const std::vector<Polyline>*>& outlines) {
    constexpr double coarseCell = 0.2; // metres
    constexpr int narrowestCells = 5;
    const double shrink = std::min(1.0, plan.resolution / coarseCell);
    const cv::Size size(cvCeil(plan.shades.width() * shrink), cvCeil(plan.shades.height() * shrink));
    const Point2 scale{1.0 * size.width / plan.shades.width(), 1.0 * size.height / plan.shades.height()};
    cv::Mat floor;
    cv::resize(floorplan::matrixOf(plan.shades), floor, size, 0, 0, cv::INTER_NEAREST);
    floor = floor > shade::unknown;
    for (const std::vector<Polyline>* outline : outlines) {
        std::vector<std::vector<cv::Point>> rings;
        for (const Polyline& ring : *outline) {
            auto& cells = rings.emplace_back();
            for (const Point2 point : ring) {
                const Point2 pixel = plan.toPixel(point);
                cells.emplace_back(cvFloor(std::clamp(pixel.x * scale.x, -3e4, 3e4)),
                                   cvFloor(std::clamp(pixel.y * scale.y, -3e4, 3e4)));
            }
        }
        std::erase_if(rings, [](const auto& ring) { return ring.empty(); });
        if (!rings.empty()) {
            cv::fillPoly(floor, rings, 0);
        }
    }
    cv::morphologyEx(floor, floor, cv::MORPH_OPEN, cv::Mat::ones(narrowestCells, narrowestCells, CV_8U));
    cv::Mat labels;
    cv::Mat depths;
    std::vector<FloorPatch> patches(cv::connectedComponents(floor, labels));
    std::vector<float> deepest(patches.size());
    cv::distanceTransform(floor, depths, cv::DIST_L2, cv::DIST_MASK_3);
    for (int row = 0; row < size.height; ++row) {
        for (int column = 0; column < size.width; ++column) {
            const int patch = labels.at<int>(row, column);
            patches[patch].area += plan.resolution * plan.resolution / (scale.x * scale.y);
            if (depths.at<float>(row, column) > deepest[patch]) {
                deepest[patch] = depths.at<float>(row, column);
                patches[patch].position = plan.toMap({(column + 0.5) / scale.x, (row + 0.5) / scale.y});
            }
        }
    }
    patches.erase(patches.begin());
    return patches;
}

} // namespace thermarover
