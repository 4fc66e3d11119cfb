#pragma once

#include <cmath>
#include <limits>
#include <numbers>
#include <optional>
#include <span>
#include <vector>

namespace thermarover {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

constexpr double radians(double angleInDegrees) {
    return angleInDegrees * std::numbers::pi / 180;
}

constexpr double degrees(double angleInRadians) {
    return angleInRadians * 180 / std::numbers::pi;
}

/// A point or a direction in the plane.
struct Point2 {
    double x = 0;
    double y = 0;

    friend bool operator==(Point2, Point2) = default;
    friend constexpr Point2 operator+(Point2 a, Point2 b) { return {a.x + b.x, a.y + b.y}; }
    friend constexpr Point2 operator-(Point2 a, Point2 b) { return {a.x - b.x, a.y - b.y}; }
    friend constexpr Point2 operator-(Point2 a) { return {-a.x, -a.y}; }
    friend constexpr Point2 operator*(Point2 a, double factor) { return {a.x * factor, a.y * factor}; }
    friend constexpr Point2 operator/(Point2 a, double divisor) { return {a.x / divisor, a.y / divisor}; }
};

constexpr double dot(Point2 a, Point2 b) {
    return a.x * b.x + a.y * b.y;
}

constexpr double cross(Point2 a, Point2 b) {
    return a.x * b.y - a.y * b.x;
}

/// `direction` turned a quarter towards +y.
constexpr Point2 perpendicular(Point2 direction) {
    return {-direction.y, direction.x};
}

inline double norm(Point2 vector) {
    return std::sqrt(dot(vector, vector));
}

inline double distance(Point2 a, Point2 b) {
    return norm(a - b);
}

/// The unit vector along `vector`; +x for the zero vector.
Point2 unit(Point2 vector);

/// The unit vector at `angle` radians from +x.
Point2 directionAt(double angle);

/// The angle from 0 to pi between two directions.
double angleBetween(Point2 a, Point2 b);

/// The signed angle from one direction to another, anticlockwise, from -pi to pi.
inline double turnBetween(Point2 from, Point2 to) {
    return std::atan2(cross(from, to), dot(from, to));
}

/// `value` rounded to the nearest millimetre, the precision that files keep.
double roundedToMillimetre(double value);
Point2 roundedToMillimetre(Point2 point);

/// A rotation followed by a shift.
struct Pose2 {
    Point2 position;
    double yaw = 0; ///< Radians, anticlockwise.

    Point2 operator*(Point2 point) const;
    Pose2 operator*(const Pose2& other) const;
    Pose2 inverse() const;
    friend bool operator==(const Pose2&, const Pose2&) = default;
};

/// A scaling, then a rotation, then a shift.
struct Similarity2 {
    Pose2 pose;
    double scale = 1;

    Point2 operator*(Point2 point) const { return pose * (point * scale); }
};

/// The least-squares fit that takes the first point of each pair to the second; with `rigid`, at a scale of one.
/// Nothing unless at least two of the points lie apart.
std::optional<Similarity2> fitSimilarity(std::span<const std::pair<Point2, Point2>> pairs, bool rigid = false);

/// An axis-aligned rectangle; empty until a point is included.
struct Box2 {
    Point2 min{infinity, infinity};
    Point2 max{-infinity, -infinity};

    bool empty() const { return min.x > max.x; }
    Point2 size() const { return max - min; }
    Point2 centre() const { return (min + max) / 2; }
    bool contains(Point2 point) const {
        return point.x >= min.x && point.x <= max.x && point.y >= min.y && point.y <= max.y;
    }
    void include(Point2 point);
    Box2 grown(double margin) const { return {min - Point2{margin, margin}, max + Point2{margin, margin}}; }
    friend bool operator==(const Box2&, const Box2&) = default;
};

using Polyline = std::vector<Point2>;

Box2 boundsOf(std::span<const Point2> points);
double lengthOf(std::span<const Point2> line);

/// The point `travelled` along a line that is not empty, held to its ends.
Point2 pointAlong(std::span<const Point2> line, double travelled);

/// How far along a line its nearest point to `point` is.
double distanceAlong(std::span<const Point2> line, Point2 point);

/// The part of a line that is not empty between two distances along it, held to its ends.
Polyline partOf(std::span<const Point2> line, double from, double until);

Point2 nearestOnSegment(Point2 point, Point2 start, Point2 end);
double distanceToSegment(Point2 point, Point2 start, Point2 end);
double distanceToLine(Point2 point, std::span<const Point2> line);
bool segmentsCross(Point2 start, Point2 end, Point2 otherStart, Point2 otherEnd);

/// Whether `point` is inside an odd number of the closed `rings`.
bool insideRings(Point2 point, std::span<const Polyline> rings);

} // namespace thermarover
