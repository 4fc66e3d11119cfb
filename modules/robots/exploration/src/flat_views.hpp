#pragma once

#include "ground.hpp"

namespace thermarover::exploration {

struct Candidate {
    Point2 position;
    double score = 0; ///< Higher is better.
};

/// The 2D next best views, the best first: a position in front of each jump edge that the robot can get near.
/// None lies near one of the `spent` positions, where it has scanned or tried to go.
std::vector<Candidate> flatViews(const Ground& ground, const std::vector<Polyline>& jumpEdges,
                                 const Layer<float>& pathLengths, std::span<const Point2> spent, double range);

inline bool isNearAny(Point2 point, std::span<const Point2> others, double reach) {
    return std::any_of(others.begin(), others.end(), [&](Point2 other) { return distance(point, other) < reach; });
}

} // namespace thermarover::exploration
