#pragma once

#include "ground.hpp"

namespace thermarover::exploration {

struct Candidate {
    Point2 position;
    double worth = 0;
};

/// The 2D next best views, the best first: a position in front of each jump edge that the robot can get near.
/// None lies near a position that is `spent`.
std::vector<Candidate> flatViews(const Ground& ground, const std::vector<Polyline>& jumpEdges, const Layer<float>& ways,
                                 std::span<const Point2> spent, double range);

inline bool isNearAny(Point2 point, std::span<const Point2> others, double reach) {
    return std::any_of(others.begin(), others.end(), [&](Point2 other) { return distance(point, other) < reach; });
}

} // namespace thermarover::exploration
