#include "ground.hpp"

#include <opencv2/imgproc.hpp>

namespace thermarover::exploration {
namespace {

using Contour = std::vector<cv::Point>;

std::vector<Contour> contoursOf(const Mask& mask) {
    std::vector<Contour> contours;
    cv::findContours(mask.cells, contours, cv::RETR_LIST, cv::CHAIN_APPROX_NONE);
    return contours;
}

Polyline simplifiedLine(const Mask& mask, const Contour& line, double tolerance, bool closed) {
    Contour corners;
    cv::approxPolyDP(line, corners, tolerance / cellSize, closed);
    return mask.lineOf(corners);
}

} // namespace

void Ground::add(const Slice& slice, Point2 eye, double range) {
    for (Mask* mask : {&seen_, &solid_}) {
        mask->cover(Box2{eye, eye}.grown(range + 1));
    }
    std::vector<Contour> corners(1);
    for (const Point2 corner : slice.polygon) {
        corners[0].push_back(seen_.cellOf(corner - unit(corner - eye) * (cellSize / 2)));
    }
    cv::fillPoly(seen_.cells, corners, 255);
    drawSurfaces(solid_, slice, eye);
    clearance_ = distancesFrom(solid_);
}

std::vector<cv::Point> Ground::addObstacles(std::span<const Point2> seen, Point2 eye) {
    const int reach = cvCeil(preferredClearance() / cellSize);
    std::vector<cv::Point> changed;
    for (const Point2 point : seen) {
        // Beside a known obstacle, it is that one with some noise.
        constexpr double sameObstacleDistance = 1.5 * cellSize; // takes in the eight neighbours
        const cv::Point cell = solid_.cellOf(justBehind(point, eye));
        if (clearance_.at(cell) < sameObstacleDistance) {
            continue;
        }
        solid_.cells(cell) = 255;
        for (int row = -reach; row <= reach; ++row) {
            for (int column = -reach; column <= reach; ++column) {
                const cv::Point near = cell + cv::Point(column, row);
                if (const auto apart = static_cast<float>(cellSize * std::hypot(row, column));
                    apart < clearance_.at(near)) {
                    clearance_.cells(near) = apart;
                    changed.push_back(near);
                }
            }
        }
    }
    return changed;
}

Layer<float> Ground::pathLengthsFrom(Point2 robot) const {
    const Mask passable = Mask::like(seen_, seen_.cells & (clearance_.cells >= leastClearance()));
    // It may stand a little nearer to something than it would choose to.
    cv::circle(passable.cells, passable.cellOf(robot), 2, 255, cv::FILLED);
    return exploration::pathLengthsFrom(passable, passable.cellOf(robot));
}

std::vector<Polyline> Ground::polygon() const {
    constexpr double tolerance = 0.06; // Metres.
    std::vector<Polyline> rings;
    for (const Contour& contour : contoursOf(seen_)) {
        if (Polyline ring = simplifiedLine(seen_, contour, tolerance, true); ring.size() > 2) {
            rings.push_back(std::move(ring));
        }
    }
    return rings;
}

std::vector<Polyline> Ground::jumpEdges() const {
    constexpr double largestNook = 0.5;   // Square metres.
    constexpr double tolerance = 0.25;    // Metres.
    constexpr double passingMargin = 0.2; // Metres beyond the robot's width.
    constexpr double atSurface = 2.2 * cellSize;
    std::vector<Polyline> edges;
    for (Contour& contour : contoursOf(seen_)) {
        if (cv::contourArea(contour) * cellSize * cellSize < largestNook) {
            continue;
        }
        const auto isAtSurface = [&](cv::Point cell) { return clearance_.cells(cell) < atSurface; };
        std::rotate(contour.begin(), std::find_if(contour.begin(), contour.end(), isAtSurface), contour.end());
        auto start = std::find_if_not(contour.begin(), contour.end(), isAtSurface);
        while (start != contour.end()) {
            const auto end = std::find_if(start, contour.end(), isAtSurface);
            const Polyline line = simplifiedLine(seen_, Contour(start, end), tolerance, false);
            for (std::size_t corner = 1; corner < line.size(); ++corner) {
                if (distance(line[corner - 1], line[corner]) + 2 * atSurface > 2 * radius_ + passingMargin) {
                    edges.push_back({line[corner - 1], line[corner]});
                }
            }
            start = std::find_if_not(end, contour.end(), isAtSurface);
        }
    }
    return edges;
}

} // namespace thermarover::exploration
