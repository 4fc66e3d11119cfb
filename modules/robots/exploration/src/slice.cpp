#include "slice.hpp"

#include <opencv2/imgproc.hpp>

namespace thermarover::exploration {
namespace {

constexpr int directions = 720;
constexpr int noLine = -1;

using Returns = std::vector<std::optional<Point2>>;

/// The progressive probabilistic Hough transform.
std::vector<std::pair<Point2, Point2>> houghLinesOf(const Returns& returns, Point2 eye, double range) {
    constexpr int leastVotes = 6;
    constexpr double shortestLine = 0.4; // Metres.
    constexpr double widestGap = 0.35;   // Metres.
    Mask image;
    image.cover(Box2{eye, eye}.grown(range + cellSize));
    for (const auto& each : returns) {
        if (each) {
            image.cells(image.cellOf(*each)) = 255;
        }
    }
    std::vector<cv::Vec4i> found;
    cv::HoughLinesP(image.cells, found, 1, radians(1), leastVotes, shortestLine / cellSize, widestGap / cellSize);
    std::vector<std::pair<Point2, Point2>> lines;
    for (const cv::Vec4i& ends : found) {
        lines.emplace_back(image.centreOf({ends[0], ends[1]}), image.centreOf({ends[2], ends[3]}));
    }
    return lines;
}

/// Groups the returns round the rough lines, and moves them onto each group's least-squares line.
/// Gives the line of each return, or `noLine`.
std::vector<int> snapToLines(Returns& returns, const std::vector<std::pair<Point2, Point2>>& lines) {
    constexpr double onLineDistance = 1.2 * cellSize; // A return that is nearer to a line belongs to it.
    std::vector<int> lineOf(returns.size(), noLine);
    for (int line = 0; line < std::ssize(lines); ++line) {
        std::vector<int> members;
        std::vector<cv::Point2f> points;
        const Point2 base = lines[line].first;
        for (int index = 0; index < directions; ++index) {
            if (returns[index] && lineOf[index] == noLine &&
                distanceToSegment(*returns[index], base, lines[line].second) < onLineDistance) {
                members.push_back(index);
                points.emplace_back(cv::Point2d(returns[index]->x - base.x, returns[index]->y - base.y));
            }
        }
        if (members.size() < 3) {
            continue;
        }
        cv::Vec4f fit;
        cv::fitLine(points, fit, cv::DIST_L2, 0, 0.01, 0.01);
        const Point2 along{fit[0], fit[1]};
        const Point2 centre = base + Point2{fit[2], fit[3]};
        for (const int index : members) {
            lineOf[index] = line;
            const Point2 onLine = centre + along * dot(*returns[index] - centre, along);
            if (distance(onLine, *returns[index]) < cellSize / 2) {
                returns[index] = onLine;
            }
        }
    }
    return lineOf;
}

} // namespace

Slice sliceOf(std::span<const Point3> points, Point2 eye, double low, double high, double range) {
    // Metres. Neighbouring returns are one surface if they are closer than the first, or on one line and closer than
    // the second.
    constexpr double touching = 0.2;
    constexpr double widestOnLine = 0.6;
    Returns returns(directions);
    for (const auto& [x, y, z] : points) {
        if (const Point2 offset = Point2{x, y} - eye; z > low && z < high && norm(offset) < range) {
            auto& nearest =
                returns[cvFloor((std::atan2(offset.y, offset.x) / radians(360) + 1) * directions) % directions];
            if (!nearest || norm(offset) < distance(*nearest, eye)) {
                nearest = eye + offset;
            }
        }
    }
    const std::vector<int> lineOf = snapToLines(returns, houghLinesOf(returns, eye, range));
    Slice slice;
    for (int index = 0; index < directions; ++index) {
        const int before = (index + directions - 1) % directions;
        const int after = (index + 1) % directions;
        if (!returns[index]) {
            // One direction without a return, between two with, is a dropout and not an opening.
            if (!returns[before] || !returns[after]) {
                slice.polygon.push_back(eye + directionAt(radians(360) * (index + 0.5) / directions) * range);
            }
            continue;
        }
        slice.polygon.push_back(*returns[index]);
        const bool sameLine = lineOf[index] != noLine && lineOf[index] == lineOf[before];
        const double widestGap = sameLine ? widestOnLine : touching;
        if (returns[before] && distance(*returns[before], *returns[index]) < widestGap) {
            slice.surfaces.push_back({*returns[before], *returns[index]});
        } else {
            slice.surfaces.push_back({*returns[index], *returns[index]});
        }
    }
    return slice;
}

void drawSurfaces(Mask& mask, const Slice& slice, Point2 eye) {
    for (const Polyline& ends : slice.surfaces) {
        cv::line(mask.cells, mask.cellOf(justBehind(ends[0], eye)), mask.cellOf(justBehind(ends[1], eye)), 255);
    }
}

} // namespace thermarover::exploration
