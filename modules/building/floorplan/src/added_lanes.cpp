#include "thermarover/floorplan/added_lanes.hpp"

#include "thermarover/floorplan/measuring.hpp"
#include "thermarover/floorplan/placing.hpp"
#include "thermarover/network/graph.hpp"
#include "thermarover/network/room_access.hpp"

namespace thermarover {
namespace {

/// Metres beyond its radius by which a robot passes a zone: generously if it can, and else closely.
constexpr std::array detourMargins{0.35, 0.08};
/// A way round that the lanes offer already will do if it is no more than this many times as long.
constexpr double mostDetourRatio = 1.5;

/// Points from which a robot clears each corner of a zone.
Polyline waypointsRound(const Polyline& zone, double radius) {
    Polyline points;
    for (std::size_t corner = 0; corner < zone.size(); ++corner) {
        const Point2 fromLast = unit(zone[corner] - zone[(corner + zone.size() - 1) % zone.size()]);
        const Point2 fromNext = unit(zone[corner] - zone[(corner + 1) % zone.size()]);
        const double mitre = 1 / std::max(0.5, std::sin(angleBetween(fromLast, fromNext) / 2));
        for (const double margin : detourMargins) {
            points.push_back(
                roundedToMillimetre(zone[corner] + unit(fromLast + fromNext) * (mitre * (radius + margin))));
        }
    }
    return points;
}

bool isDrivableAlong(const FloorPlan& plan, const Polyline& path, double radius) {
    for (std::size_t i = 1; i < path.size(); ++i) {
        if (!isDrivable(plan, path[i - 1], path[i], radius)) {
            return false;
        }
    }
    return true;
}

/// The visibility graph of some of a network's nodes, which come first in it, and of further points.
Network sightLinesBetween(std::vector<Node> nodes, const Polyline& points, const FloorPlan& plan, double radius) {
    Network lines{.nodes = std::move(nodes)};
    for (const Point2 point : points) {
        lines.nodes.push_back({"waypoint " + std::to_string(lines.nodes.size()), point, lines.nodes.front().floor});
    }
    for (auto first = lines.nodes.begin(); first != lines.nodes.end(); ++first) {
        for (auto second = first + 1; second != lines.nodes.end(); ++second) {
            if (isDrivable(plan, first->position, second->position, radius)) {
                lines.edges.push_back(straightEdge(*first, *second));
            }
        }
    }
    return lines;
}

/// Copies a way of `source` into `network`. `ids` has the ids there of the nodes that it has already.
void copyWay(const Network& source, const std::vector<Arc>& way, std::map<std::string, std::string>& ids,
             const FloorPlan& plan, Network& network) {
    const auto copyOf = [&](int index) {
        const Node& node = source.nodes[index];
        if (!ids.contains(node.id)) {
            ids[node.id] = addNode(network, node.floor, node.position);
        }
        return ids[node.id];
    };
    for (const Arc& arc : way) {
        const LaneKey key{copyOf(arc.from), copyOf(arc.to)};
        if (findLane(network, key) == nullptr) {
            Edge& lane = addLane(network, key.first, key.second);
            lane.kind = source.edges[arc.edge].kind;
            lane.width = leastClearWidth(plan, lane.path);
        }
    }
}

void addDetoursRound(const Polyline& zone, Network& network, const FloorPlan& plan, const FloorPlan& zoned,
                     double radius) {
    const Box2 near = boundsOf(zone).grown(radius + detourMargins.front());
    std::set<LaneKey> shut;
    std::map<std::string, std::string> ids;
    std::vector<Node> ends;
    for (const Edge& lane : network.edges) {
        if (isDrivableAlong(zoned, lane.path, radius) || !isDrivableAlong(plan, lane.path, radius / 2)) {
            continue;
        }
        shut.insert(keyOf(lane));
        const bool here = distanceToLine(near.centre(), lane.path) <= norm(near.size()) / 2;
        for (const Node* node : {network.findNode(lane.from), network.findNode(lane.to)}) {
            if (here && isDrivable(zoned, node->position, node->position, radius) &&
                ids.emplace(node->id, node->id).second) {
                ends.push_back(*node);
            }
        }
    }
    if (ends.size() < 2) {
        return;
    }
    const Network lines = sightLinesBetween(ends, waypointsRound(zone, radius), zoned, radius);
    const Graph sights(lines);
    for (int first = 0; first < std::ssize(ends); ++first) {
        const PathTree detours = sights.pathsFrom(first);
        for (int second = first + 1; second < std::ssize(ends); ++second) {
            const Graph open(network,
                             [&](const Edge& lane) { return shut.contains(keyOf(lane)) ? infinity : lane.length; });
            const int goal = *open.findNode(ends[second].id);
            if (open.pathsFrom(*open.findNode(ends[first].id), goal).cost[goal] >
                mostDetourRatio * detours.cost[second]) {
                copyWay(lines, detours.arcsTo(second), ids, plan, network);
            }
        }
    }
}

} // namespace

void addDetours(Network& network, const FloorPlan& plan, const std::vector<PlanMark>& marks, double radius) {
    std::vector<PlanMark> zones = marks;
    std::erase_if(zones,
                  [](const PlanMark& mark) { return mark.kind != PlanMark::Kind::KeepOut || mark.points.size() < 3; });
    if (zones.empty()) {
        return;
    }
    const FloorPlan zoned = withMarks(plan, zones);
    for (PlanMark& zone : zones) {
        for (Point2& point : zone.points) {
            point = plan.T_map_plan * point;
        }
        addDetoursRound(zone.points, network, plan, zoned, radius);
    }
}

std::size_t addLanesToRooms(Network& network, const std::string& floor, const Network& proposed, const FloorPlan& plan,
                            double radius) {
    // Metres. A proposed place that is farther from the given lanes is no junction with them.
    constexpr double longestLink = 3;
    const Network given = network;
    std::vector<int> junctions;
    for (int index = 0; index < std::ssize(proposed.nodes); ++index) {
        const Point2 position = proposed.nodes[index].position;
        const bool joins = std::ranges::any_of(given.edges, [&](const Edge& lane) {
            const Point2 foot = pointAlong(lane.path, distanceAlong(lane.path, position));
            return distance(foot, position) < longestLink && given.findNode(lane.from)->floor == floor &&
                   given.findNode(lane.to)->floor == floor && isDrivable(plan, position, foot, radius);
        });
        if (joins) {
            junctions.push_back(index);
        }
    }
    const Graph graph(proposed);
    const PathTree ways = graph.pathsFromAny(junctions);
    std::map<std::string, std::string> ids;
    std::size_t reached = 0;
    for (const Room& room : proposed.rooms) {
        assignRoomNodes(network);
        const Room* own = roomAt(network, floor, room.centre);
        const auto goal = graph.findNode(room.node);
        if (own == nullptr || !own->node.empty() || !goal || ways.cost[*goal] == infinity) {
            continue;
        }
        const std::vector<Arc> way = ways.arcsTo(*goal);
        const Node& start = proposed.nodes[way.empty() ? *goal : way.front().from];
        if (!ids.contains(start.id)) {
            const auto joined = addConnectedNode(network, &plan, radius, floor, start.position);
            if (!joined) {
                continue;
            }
            ids[start.id] = *joined;
        }
        copyWay(proposed, way, ids, plan, network);
        ++reached;
    }
    return reached;
}

} // namespace thermarover
