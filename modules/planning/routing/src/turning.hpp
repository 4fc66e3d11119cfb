#pragma once

#include "thermarover/routing/route.hpp"

/// Headings are unit vectors here, and the zero vector where there is none.
namespace thermarover::routing {

/// A change of heading above this needs the space to turn round.
inline constexpr double leastAboutTurn = radians(150);

/// The directions of a lane's pieces, each with the share of the lane that lies before it. A lift has none, and neither
/// has a stair whose ends lie one above the other: the heading carries through them.
std::vector<std::pair<double, Point2>> directionsOf(const Edge& lane, bool changesFloor);

/// These compare cosines, a hair beyond the limit so that rounding cannot make a turn of exactly 30 degrees.
inline bool isTurn(Point2 before, Point2 after) {
    return dot(before, after) < std::numbers::sqrt3 / 2 - 1e-9 && before != Point2{} && after != Point2{};
}

inline bool isAboutTurn(Point2 before, Point2 after) {
    return dot(before, after) < -std::numbers::sqrt3 / 2 - 1e-9;
}

struct Turn {
    std::size_t lane = 0; ///< It lies at the start of this lane, or within it.
    double share = 0;     ///< Of the lane before it.
    Point2 before;
    Point2 after;
};

std::vector<Turn> turnsOf(const Route& route);

} // namespace thermarover::routing
