#include "thermarover/calibration/calibration.hpp"
#include "thermarover/cloud/statistics.hpp"

#include <opencv2/calib3d.hpp>
#include <opencv2/imgproc.hpp>

namespace thermarover {
namespace calibration {
namespace {

using Pixels = std::vector<cv::Point2f>;

/// The four corners of the hull that enclose most, clockwise on the screen.
Pixels cornersOf(const Pixels& points) {
    Pixels hull;
    cv::convexHull(points, hull);
    while (hull.size() > 4) {
        const auto lossAt = [&](std::size_t at) {
            return std::abs(
                (hull[(at + hull.size() - 1) % hull.size()] - hull[at]).cross(hull[(at + 1) % hull.size()] - hull[at]));
        };
        std::size_t flattest = 0;
        for (std::size_t at = 1; at < hull.size(); ++at) {
            if (lossAt(at) < lossAt(flattest)) {
                flattest = at;
            }
        }
        hull.erase(hull.begin() + static_cast<std::ptrdiff_t>(flattest));
    }
    return hull;
}

/// The bulbs row by row, by the homography that takes the outer four to the pattern's corners. Empty unless each then
/// falls on a place of its own.
Pixels ordered(const Pixels& bulbs, const Pattern& pattern) {
    const cv::Point2f last(cv::Point(pattern.columns - 1, pattern.rows - 1));
    Pixels corners = cornersOf(bulbs);
    if (corners.size() != 4) {
        return {};
    }
    constexpr double tolerance = 0.35; // Of the pitch.
    // The first corner may begin either a row or a column.
    for (int turn = 0; turn < 2; ++turn) {
        Pixels places;
        cv::perspectiveTransform(bulbs, places,
                                 cv::getPerspectiveTransform(corners, Pixels{{0, 0}, {last.x, 0}, last, {0, last.y}}));
        Pixels sorted(bulbs.size());
        std::vector<char> filled(bulbs.size());
        for (std::size_t bulb = 0; bulb < bulbs.size(); ++bulb) {
            const cv::Point cell = places[bulb];
            if (cv::Rect(0, 0, pattern.columns, pattern.rows).contains(cell) &&
                cv::norm(places[bulb] - cv::Point2f(cell)) < tolerance) {
                sorted[cell.y * pattern.columns + cell.x] = bulbs[bulb];
                filled[cell.y * pattern.columns + cell.x] = 1;
            }
        }
        if (std::count(filled.begin(), filled.end(), 0) == 0) {
            return sorted;
        }
        std::rotate(corners.begin(), corners.begin() + 1, corners.end());
    }
    return {};
}

/// What is left at the edge of a large warm thing has that thing beside it.
bool standsAlone(const cv::Mat& image, const cv::Rect& box, double threshold) {
    const cv::Mat around = image((box + cv::Size(2, 2) - cv::Point(1, 1)) & cv::Rect({}, image.size()));
    cv::Mat rim(around.size(), CV_8U, 255);
    rim({1, 1, rim.cols - 2, rim.rows - 2}) = 0;
    double peak = 0;
    double beside = 0;
    cv::minMaxLoc(around, nullptr, &peak);
    cv::minMaxLoc(around, nullptr, &beside, nullptr, nullptr, rim);
    return peak - beside > threshold / 2;
}

/// The centroids of the regions above a threshold that are small enough for a bulb, weighted by how far they stand out.
Pixels warmCentres(const cv::Mat& image, const cv::Mat& excess, double threshold, double mostPixels) {
    cv::Mat labels;
    cv::Mat statistics;
    cv::Mat centroids;
    const int count = cv::connectedComponentsWithStats(excess > threshold, labels, statistics, centroids);
    Pixels centres;
    for (int region = 1; region < count; ++region) {
        const int* facts = statistics.ptr<int>(region);
        const cv::Rect box = cv::Rect(facts[cv::CC_STAT_LEFT] - 1, facts[cv::CC_STAT_TOP] - 1,
                                      facts[cv::CC_STAT_WIDTH] + 2, facts[cv::CC_STAT_HEIGHT] + 2);
        if (box.area() <= mostPixels && (box & cv::Rect({}, excess.size())) == box &&
            standsAlone(image, box, threshold)) {
            const cv::Moments moments = cv::moments(excess(box));
            centres.emplace_back(box.x + moments.m10 / moments.m00, box.y + moments.m01 / moments.m00);
        }
    }
    return centres;
}

/// Borrmann and others use one threshold. This tries a falling series of them on the top-hat transform, so that neither
/// the bulbs' temperature nor a radiator behind the board matters.
Pixels findBulbs(const cv::Mat& image, const Pattern& pattern) {
    const int side = std::max(7, std::min(image.cols, image.rows) / 10) | 1;
    cv::Mat excess;
    cv::morphologyEx(image, excess, cv::MORPH_TOPHAT, cv::getStructuringElement(cv::MORPH_RECT, {side, side}));
    double most = 0;
    cv::minMaxLoc(excess, nullptr, &most);
    // The threshold falls from the greatest excess by this factor at each step.
    constexpr double thresholdFactor = 0.85;
    constexpr int thresholdSteps = 20;
    for (int step = 1; step < thresholdSteps; ++step) {
        Pixels centres = warmCentres(image, excess, most * std::pow(thresholdFactor, step), std::pow(side + 2, 2));
        const std::size_t bulbs = pattern.points().size();
        // A few other small warm things lie farther out than the bulbs.
        while (centres.size() > bulbs && centres.size() < bulbs + 6) {
            const cv::Scalar mean = cv::mean(centres);
            const auto away = [middle = cv::Point2f(cv::Point2d(mean[0], mean[1]))](cv::Point2f centre) {
                return cv::norm(centre - middle);
            };
            centres.erase(std::max_element(centres.begin(), centres.end(),
                                           [&](cv::Point2f a, cv::Point2f b) { return away(a) < away(b); }));
        }
        if (centres.size() == bulbs) {
            if (Pixels sorted = ordered(centres, pattern); !sorted.empty()) {
                return sorted;
            }
        }
    }
    return {};
}

Pixels findChessboard(const cv::Mat& image, const ValueRange& range, const Pattern& pattern) {
    // The squares in a thermal camera's few pixels are too small for the detector.
    const double scale = std::max(1.0, std::round(600.0 / std::max(image.cols, image.rows)));
    const double gain = 255 / (range.high - range.low);
    cv::Mat grey;
    cv::resize(image, grey, {}, scale, scale, cv::INTER_CUBIC);
    grey.convertTo(grey, CV_8U, gain, -range.low * gain);
    const cv::Size size(pattern.columns, pattern.rows);
    Pixels corners;
    if (!cv::findChessboardCorners(grey, size, corners) && !cv::findChessboardCorners(255 - grey, size, corners) &&
        !cv::findChessboardCornersSB(grey, size, corners)) {
        return {};
    }
    const double square = std::min(cv::norm(corners[1] - corners[0]), cv::norm(corners[pattern.columns] - corners[0]));
    const int reach = std::clamp(static_cast<int>(square / 4), 2, 15);
    cv::cornerSubPix(grey, corners, {reach, reach}, {-1, -1},
                     {cv::TermCriteria::COUNT | cv::TermCriteria::EPS, 50, 0.001});
    const bool mirrored = (corners[1] - corners[0]).cross(corners[pattern.columns] - corners[0]) < 0;
    if (mirrored) {
        for (auto row = corners.begin(); row != corners.end(); row += pattern.columns) {
            std::reverse(row, row + pattern.columns);
        }
    }
    for (cv::Point2f& corner : corners) {
        corner = (corner + cv::Point2f(0.5, 0.5)) / scale - cv::Point2f(0.5, 0.5);
    }
    return corners;
}

} // namespace
} // namespace calibration

std::vector<Point3> Pattern::points() const {
    std::vector<Point3> all;
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            all.push_back({pitch * (column - (columns - 1) / 2.0), pitch * (row - (rows - 1) / 2.0), 0});
        }
    }
    return all;
}

Polyline findPattern(const Grid<float>& image, const Pattern& pattern) {
    using namespace calibration;
    constexpr int shortestSearchedSide = 16; // pixels
    if (std::min(image.width(), image.height()) < shortestSearchedSide) {
        return {};
    }
    const ValueRange range = rangeOf(image.values(), 0.002);
    Grid<float> finite = image;
    std::ranges::replace_if(
        finite.values(), [](float value) { return !std::isfinite(value); }, static_cast<float>(range.low));
    const cv::Mat view(finite.height(), finite.width(), CV_32F, finite.values().data());
    Pixels pixels;
    if (pattern.kind == Pattern::Kind::Bulbs) {
        pixels = findBulbs(view, pattern);
    } else {
        pixels = findChessboard(view, range, pattern);
    }
    Polyline found;
    for (const cv::Point2f& pixel : pixels) {
        found.push_back({pixel.x, pixel.y});
    }
    return found;
}

} // namespace thermarover
