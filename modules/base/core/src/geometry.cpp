#include "thermarover/core/geometry.hpp"

#include <algorithm>

namespace thermarover {

Point2 unit(Point2 vector) {
    const double length = norm(vector);
    if (length > 0) {
        return vector / length;
    }
    return {1, 0};
}

Point2 directionAt(double angle) {
    return {std::cos(angle), std::sin(angle)};
}

double angleBetween(Point2 a, Point2 b) {
    return std::atan2(std::abs(cross(a, b)), dot(a, b));
}

double roundedToMillimetre(double value) {
    return std::round(value * 1000) / 1000 + 0.0; // Adding zero turns -0 into 0.
}

Point2 roundedToMillimetre(Point2 point) {
    return {roundedToMillimetre(point.x), roundedToMillimetre(point.y)};
}

Point2 Pose2::operator*(Point2 point) const {
    const Point2 axis = directionAt(yaw);
    return position + axis * point.x + perpendicular(axis) * point.y;
}

Pose2 Pose2::operator*(const Pose2& other) const {
    return {*this * other.position, yaw + other.yaw};
}

Pose2 Pose2::inverse() const {
    return {Pose2{{}, -yaw} * -position, -yaw};
}

std::optional<Similarity2> fitSimilarity(std::span<const std::pair<Point2, Point2>> pairs, bool rigid) {
    Point2 fromMean;
    Point2 toMean;
    for (const auto& [from, to] : pairs) {
        fromMean = fromMean + from / static_cast<double>(pairs.size());
        toMean = toMean + to / static_cast<double>(pairs.size());
    }
    // As complex numbers, the rotation and scaling are the sum of to * conj(from) over that of |from|^2.
    Point2 turn;
    double spread = 0;
    for (const auto& [from, to] : pairs) {
        turn = turn + Point2{dot(from - fromMean, to - toMean), cross(from - fromMean, to - toMean)};
        spread += dot(from - fromMean, from - fromMean);
    }
    if (spread < 1e-12 || norm(turn) < 1e-12) {
        return std::nullopt;
    }
    Similarity2 fit{.pose = {.yaw = std::atan2(turn.y, turn.x)}};
    if (!rigid) {
        fit.scale = norm(turn) / spread;
    }
    fit.pose.position = toMean - fit * fromMean;
    return fit;
}

void Box2::include(Point2 point) {
    min = {std::min(min.x, point.x), std::min(min.y, point.y)};
    max = {std::max(max.x, point.x), std::max(max.y, point.y)};
}

Box2 boundsOf(std::span<const Point2> points) {
    Box2 box;
    for (const Point2 point : points) {
        box.include(point);
    }
    return box;
}

double lengthOf(std::span<const Point2> line) {
    double length = 0;
    for (std::size_t i = 1; i < line.size(); ++i) {
        length += distance(line[i - 1], line[i]);
    }
    return length;
}

Point2 pointAlong(std::span<const Point2> line, double travelled) {
    for (std::size_t i = 1; i < line.size(); ++i) {
        const double step = distance(line[i - 1], line[i]);
        if (travelled < step) {
            return line[i - 1] + unit(line[i] - line[i - 1]) * std::max(travelled, 0.0);
        }
        travelled -= step;
    }
    return line.back();
}

double distanceAlong(std::span<const Point2> line, Point2 point) {
    std::pair best{infinity, 0.0};
    double travelled = 0;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const Point2 foot = nearestOnSegment(point, line[i - 1], line[i]);
        best = std::min(best, {distance(point, foot), travelled + distance(line[i - 1], foot)});
        travelled += distance(line[i - 1], line[i]);
    }
    return best.second;
}

Polyline partOf(std::span<const Point2> line, double from, double until) {
    Polyline part{pointAlong(line, from)};
    double travelled = 0;
    for (std::size_t i = 1; i + 1 < line.size(); ++i) {
        travelled += distance(line[i - 1], line[i]);
        if (travelled > from && travelled < until) {
            part.push_back(line[i]);
        }
    }
    part.push_back(pointAlong(line, until));
    return part;
}

Point2 nearestOnSegment(Point2 point, Point2 start, Point2 end) {
    const Point2 along = end - start;
    const double squared = dot(along, along);
    if (squared > 0) {
        return start + along * std::clamp(dot(point - start, along) / squared, 0.0, 1.0);
    }
    return start;
}

double distanceToSegment(Point2 point, Point2 start, Point2 end) {
    return distance(point, nearestOnSegment(point, start, end));
}

double distanceToLine(Point2 point, std::span<const Point2> line) {
    if (line.empty()) {
        return infinity;
    }
    double least = distance(point, line.front());
    for (std::size_t i = 1; i < line.size(); ++i) {
        least = std::min(least, distanceToSegment(point, line[i - 1], line[i]));
    }
    return least;
}

bool segmentsCross(Point2 start, Point2 end, Point2 otherStart, Point2 otherEnd) {
    const auto leftOf = [](Point2 point, Point2 from, Point2 to) { return cross(to - from, point - from) > 0; };
    return leftOf(start, otherStart, otherEnd) != leftOf(end, otherStart, otherEnd) &&
           leftOf(otherStart, start, end) != leftOf(otherEnd, start, end);
}

bool insideRings(Point2 point, std::span<const Polyline> rings) {
    bool inside = false;
    for (const Polyline& ring : rings) {
        for (std::size_t i = 0; i < ring.size(); ++i) {
            const Point2 a = ring[i];
            const Point2 b = ring[(i + 1) % ring.size()];
            // Each edge that the ray from the point towards +x crosses changes the side.
            const bool straddles = (a.y > point.y) != (b.y > point.y);
            if (straddles && point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x)) {
                inside = !inside;
            }
        }
    }
    return inside;
}

} // namespace thermarover
