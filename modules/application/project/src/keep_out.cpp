#include "thermarover/project/project.hpp"

namespace thermarover {
namespace {

bool comesNear(const Polyline& path, const Polyline& zone, double margin) {
    if (insideRings(path.front(), {{zone}})) {
        return true;
    }
    for (std::size_t i = 1; i < path.size(); ++i) {
        for (std::size_t j = 1; j < zone.size(); ++j) {
            if (segmentsCross(path[i - 1], path[i], zone[j - 1], zone[j])) {
                return true;
            }
        }
    }
    return std::ranges::any_of(path, [&](Point2 point) { return distanceToLine(point, zone) < margin; }) ||
           std::ranges::any_of(zone, [&](Point2 corner) { return distanceToLine(corner, path) < margin; });
}

/// Each as a closed line in the map frame, by floor.
std::multimap<std::string, Polyline> keepOutZonesOf(const Project& project) {
    std::multimap<std::string, Polyline> zones;
    for (const Floor& floor : project.floors) {
        for (const PlanMark& mark : floor.marks) {
            if (mark.kind == PlanMark::Kind::KeepOut && floor.plan && !mark.points.empty()) {
                Polyline& zone = zones.emplace(floor.id, Polyline())->second;
                for (const Point2 point : mark.points) {
                    zone.push_back(floor.plan->T_map_plan * point);
                }
                zone.push_back(zone.front());
            }
        }
    }
    return zones;
}

/// A lane between two floors touches each only at its end.
bool entersZone(const Network& network, const Edge& lane, const std::multimap<std::string, Polyline>& zones,
                double margin) {
    const Node& from = *network.findNode(lane.from);
    const Node& to = *network.findNode(lane.to);
    return std::ranges::any_of(zones, [&](const auto& entry) {
        const auto& [floor, zone] = entry;
        if (from.floor == floor && to.floor == floor) {
            return comesNear(lane.path, zone, margin);
        }
        return (from.floor == floor && comesNear({from.position}, zone, margin)) ||
               (to.floor == floor && comesNear({to.position}, zone, margin));
    });
}

} // namespace

void flagKeepOutLanes(Project& project) {
    // Metres. Lanes are drawn on pixels, so one that was led round a zone may pass this much nearer than it should.
    constexpr double pixelSlack = 0.05;
    const auto zones = keepOutZonesOf(project);
    const double margin = project.networkOptions.robotRadius - pixelSlack;
    for (Network* network : {&project.network, &project.built}) {
        for (Edge& lane : network->edges) {
            const bool enters = !zones.empty() && entersZone(*network, lane, zones, margin);
            if (!enters) {
                std::erase(lane.flags, lane_flag::keepOut);
            } else if (!has(lane.flags, lane_flag::keepOut)) {
                lane.flags.emplace_back(lane_flag::keepOut);
            }
        }
    }
}

} // namespace thermarover
