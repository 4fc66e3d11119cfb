#include "turning.hpp"

namespace thermarover::routing {

std::vector<std::pair<double, Point2>> directionsOf(const Edge& lane, bool changesFloor) {
    const double whole = lengthOf(lane.path);
    std::vector<std::pair<double, Point2>> directions;
    if (lane.kind == EdgeKind::Elevator || (changesFloor && whole < 1)) {
        return directions;
    }
    double passed = 0;
    for (std::size_t point = 1; point < lane.path.size(); ++point) {
        const Point2 step = lane.path[point] - lane.path[point - 1];
        if (norm(step) > 1e-6) {
            directions.emplace_back(passed / whole, unit(step));
            passed += norm(step);
        }
    }
    return directions;
}

std::vector<Turn> turnsOf(const Route& route) {
    std::vector<Turn> turns;
    Point2 heading = route.heading ? directionAt(*route.heading) : Point2{};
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
