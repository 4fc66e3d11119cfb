#include "thermarover/routing/route.hpp"

#include "turning.hpp"

namespace thermarover {
namespace {

/// Distances along a route, and shares of a lane, that differ by less than this are the same.
constexpr double alongTolerance = 1e-9;
/// Lines on a floor are joined if their ends are within this many metres.
constexpr double joiningGap = 1e-3;

/// How much of a lane lies behind someone who is `along` metres from its start. One of no length is passed at once.
double sharePassed(const Edge& lane, double along) {
    if (lane.length > 0) {
        return std::clamp(along / lane.length, 0.0, 1.0);
    }
    if (along > -alongTolerance) {
        return 1;
    }
    return 0;
}

} // namespace

std::vector<std::string> Route::nodeIds() const {
    std::vector<std::string> ids;
    for (const Node& node : path) {
        ids.push_back(node.id);
    }
    return ids;
}

std::vector<std::string> Route::floors() const {
    std::vector<std::string> entered;
    for (std::size_t node = 0; node < path.size(); ++node) {
        const bool passed = node > 0 && node < lanes.size() && path[node - 1].floor != path[node].floor &&
                            path[node].floor != path[node + 1].floor &&
                            std::find(stops.begin(), stops.end(), node) == stops.end();
        if (!passed && (entered.empty() || entered.back() != path[node].floor)) {
            entered.push_back(path[node].floor);
        }
    }
    return entered;
}

double Route::distanceTo(std::size_t node) const {
    double along = 0;
    for (const Edge& lane : std::span(lanes).first(node)) {
        along += lane.length;
    }
    return along;
}

FloorPose poseAlong(const Route& route, double along) {
    FloorPose pose{route.path.front().floor, route.path.front().position, route.heading};
    // Whoever has just ridden a lift faces the way out of it.
    bool landed = true;
    for (std::size_t index = 0; index < route.lanes.size() && (landed || along > alongTolerance); ++index) {
        const Edge& lane = route.lanes[index];
        const double share = sharePassed(lane, along);
        const auto directions = routing::directionsOf(lane, route.path[index].floor != route.path[index + 1].floor);
        const std::size_t nearerEnd = share > 0.5 ? index + 1 : index;
        pose.floor = route.path[nearerEnd].floor;
        pose.position = pointAlong(lane.path, share * lengthOf(lane.path));
        for (const auto& [start, direction] : directions) {
            if (start < share || !pose.heading || (landed && index > 0 && start == 0)) {
                pose.heading = std::atan2(direction.y, direction.x);
            }
        }
        landed = directions.empty() && share > 1 - alongTolerance && lane.length > 0;
        along -= lane.length;
    }
    return pose;
}

std::vector<FloorSegment> floorSegmentsOf(const Route& route, double from, double until) {
    std::vector<FloorSegment> segments;
    double end = 0;
    for (std::size_t index = 0; index < route.lanes.size(); ++index) {
        const Edge& lane = route.lanes[index];
        const double start = end;
        end += lane.length;
        const std::string& floor = route.path[index].floor;
        if (floor != route.path[index + 1].floor || std::max(from, start) >= std::min(until, end)) {
            continue;
        }
        const double scale = lengthOf(lane.path) / lane.length;
        const Polyline part = partOf(lane.path, (from - start) * scale, (until - start) * scale);
        if (segments.empty() || segments.back().floor != floor ||
            distance(segments.back().line.back(), part.front()) > joiningGap) {
            segments.push_back({floor, {part.front()}});
        }
        segments.back().line.insert(segments.back().line.end(), part.begin() + 1, part.end());
    }
    return segments;
}

} // namespace thermarover
