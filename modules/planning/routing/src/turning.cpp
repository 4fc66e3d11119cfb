#include "turning.hpp"

namespace thermarover::routing {
namespace {

/// A lane between floors that is shorter than this many metres on the plan goes straight up or down.
constexpr double shortestSlopedLane = 1;
/// A piece of a lane that is no longer than this many metres has no direction.
constexpr double shortestPiece = 1e-6;

} // namespace

std::vector<std::pair<double, Point2>> directionsOf(const Edge& lane, bool changesFloor) {
    const double whole = lengthOf(lane.path);
    std::vector<std::pair<double, Point2>> directions;
    if (lane.kind == EdgeKind::Elevator || (changesFloor && whole < shortestSlopedLane)) {
        return directions;
    }
    double passed = 0;
    for (std::size_t point = 1; point < lane.path.size(); ++point) {
        const Point2 step = lane.path[point] - lane.path[point - 1];
        if (norm(step) > shortestPiece) {
            directions.emplace_back(passed / whole, unit(step));
            passed += norm(step);
        }
    }
    return directions;
}

std::vector<Turn> turnsOf(const Route& route) {
    std::vector<Turn> turns;
    Point2 heading = headingVector(route.heading);
    for (std::size_t lane = 0; lane < route.lanes.size(); ++lane) {
        for (const auto& [share, direction] :
             directionsOf(route.lanes[lane], route.path[lane].floor != route.path[lane + 1].floor)) {
            if (isTurn(heading, direction)) {
                turns.push_back({lane, share, heading, direction});
            }
            heading = direction;
        }
    }
    return turns;
}

} // namespace thermarover::routing
