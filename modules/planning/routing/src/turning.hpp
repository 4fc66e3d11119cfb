#pragma once

#include "thermarover/routing/route.hpp"

/// Headings are unit vectors here, and the zero vector where there is none.
namespace thermarover::routing {

/// A change of heading above this needs the space to turn round.
inline constexpr double leastAboutTurn = radians(150);

/// The directions of a lane's pieces, each with the share of the lane that lies before it. A lift has none, and neither
/// has a stair whose ends lie one above the other: the heading carries through them.
std::vector<std::pair<double, Point2>> directionsOf(const Edge& lane, bool changesFloor);

inline Point2 headingVector(std::optional<double> angle) {
    if (!angle) {
        return {};
    }
    return directionAt(*angle);
}

/// A change of heading above 30 degrees is a turn. The cosine is a little less than that angle's, so that rounding
/// cannot make a turn of exactly 30 degrees. Likewise for turning round at 150 degrees.
inline constexpr double cosineTolerance = 1e-9;
inline constexpr double turnCosine = std::numbers::sqrt3 / 2 - cosineTolerance;
inline constexpr double aboutTurnCosine = -std::numbers::sqrt3 / 2 - cosineTolerance;

inline bool isTurn(Point2 before, Point2 after) {
    return dot(before, after) < turnCosine && before != Point2{} && after != Point2{};
}

inline bool isAboutTurn(Point2 before, Point2 after) {
    return dot(before, after) < aboutTurnCosine;
}

struct Turn {
    std::size_t lane = 0; ///< It lies at the start of this lane, or within it.
    double share = 0;     ///< Of the lane before it.
    Point2 before;
    Point2 after;
};

std::vector<Turn> turnsOf(const Route& route);

} // namespace thermarover::routing
