#include "flat_views.hpp"

namespace thermarover::exploration {
namespace {

/// A reachable position in front of a jump edge: near its middle, and clear of obstacles.
std::optional<Point2> positionBefore(const Polyline& edge, const Ground& ground, const Layer<float>& pathLengths,
                                     std::span<const Point2> spent) {
    constexpr double reach = 0.8;       // Metres from the edge.
    constexpr double spentWithin = 0.5; // Metres.
    // Empirical weights against the error in the distance from the edge, which has a weight of one.
    constexpr double offCentreWeight = 0.5;
    constexpr double clearanceWeight = 4;
    const Point2 middle = (edge[0] + edge[1]) / 2;
    const double standOff = ground.leastClearance();
    const Box2 box = boundsOf(edge).grown(reach);
    const cv::Rect near =
        cv::Rect(pathLengths.cellOf(box.min), pathLengths.cellOf(box.max)) & cv::Rect({}, pathLengths.cells.size());
    std::optional<Point2> best;
    double least = infinity;
    for (int row = near.y; row < near.br().y; ++row) {
        for (int column = near.x; column < near.br().x; ++column) {
            const cv::Point cell(column, row);
            if (std::isinf(pathLengths.cells(cell))) {
                continue;
            }
            const Point2 point = pathLengths.centreOf(cell);
            const Point2 onEdge = nearestOnSegment(point, edge[0], edge[1]);
            const double missingRoom = std::max(0.0, ground.preferredClearance() - ground.clearance().cells(cell));
            const double cost = std::abs(distance(point, onEdge) - standOff) +
                                offCentreWeight * distance(onEdge, middle) + clearanceWeight * missingRoom;
            if (cost < least && distance(point, onEdge) < reach && !isNearAny(point, spent, spentWithin) &&
                isClearBetween(ground.solid(), cell, pathLengths.cellOf(onEdge))) {
                least = cost;
                best = point;
            }
        }
    }
    return best;
}

} // namespace

std::vector<Candidate> flatViews(const Ground& ground, const std::vector<Polyline>& jumpEdges,
                                 const Layer<float>& pathLengths, std::span<const Point2> spent, double range) {
    std::vector<Candidate> candidates;
    for (const Polyline& edge : jumpEdges) {
        if (const auto position = positionBefore(edge, ground, pathLengths, spent)) {
            candidates.push_back({*position});
        }
    }
    // Equation 6 of Borrmann et al., with k1 the range and k2 one over the number of candidates.
    for (Candidate& candidate : candidates) {
        const Point2 position = candidate.position;
        double angles = 0;
        for (const Polyline& edge : jumpEdges) {
            const Point2 middle = (edge[0] + edge[1]) / 2;
            if (distance(position, middle) < range &&
                isClearBetween(ground.solid(), pathLengths.cellOf(position), pathLengths.cellOf(middle))) {
                angles += angleBetween(edge[0] - position, edge[1] - position);
            }
        }
        candidate.score = range / std::max<double>(pathLengths.at(position), cellSize) +
                          angles / static_cast<double>(candidates.size());
    }
    std::stable_sort(candidates.begin(), candidates.end(),
                     [](const auto& a, const auto& b) { return a.score > b.score; });
    return candidates;
}

} // namespace thermarover::exploration
