#include "locating.hpp"

#include "thermarover/core/text.hpp"

namespace thermarover::guidance {
namespace {

/// In metres: no point counts as being in a lane if it is farther than this from the lane's line.
constexpr double widestHalfLane = 1.5;
/// In metres, to keep a lane without extent from dividing by zero.
constexpr double shortestLanePath = 1e-9;

std::vector<int> nodesAround(const Network& network, const Graph& graph, const Spot& spot) {
    if (spot.node >= 0) {
        return {spot.node};
    }
    const Edge& lane = network.edges[spot.inLane.lane];
    return {*graph.findNode(lane.from), *graph.findNode(lane.to)};
}

} // namespace

std::vector<double> passesOf(const Route& route, const std::string& floor, Point2 point, double nearness,
                             bool anywhereInLane) {
    std::vector<double> passes;
    double nearest = infinity;
    // Candidates within twice their reach along the route are one pass, of which the nearest counts.
    const auto offer = [&](double along, double away, double reach) {
        if (away > reach) {
            return;
        }
        if (passes.empty() || along > passes.back() + 2 * reach) {
            passes.push_back(along);
            nearest = away;
        } else if (away < nearest) {
            passes.back() = along;
            nearest = away;
        }
    };
    if (route.path.front().floor == floor && !route.startsInLane) {
        offer(0, distance(route.path.front().position, point), nearness);
    }
    double start = 0;
    for (std::size_t index = 0; index < route.lanes.size(); ++index) {
        const Edge& lane = route.lanes[index];
        if (route.path[index].floor == floor && route.path[index + 1].floor == floor) {
            const double share = distanceAlong(lane.path, point) / std::max(lengthOf(lane.path), shortestLanePath);
            double halfWidth = 0;
            if (anywhereInLane) {
                halfWidth = lane.width.value_or(infinity) / 2;
            }
            offer(start + share * lane.length, distanceToLine(point, lane.path),
                  std::clamp(halfWidth, nearness, widestHalfLane));
        }
        start += lane.length;
    }
    if (route.path.back().floor == floor) {
        offer(start, distance(route.path.back().position, point), nearness);
    }
    return passes;
}

Spot spotAt(const Network& network, const Graph& graph, const FloorPose& pose, double nearness) {
    Spot spot;
    double nearest = infinity;
    for (int node = 0; node < std::ssize(network.nodes); ++node) {
        const double away = distance(network.nodes[node].position, pose.position);
        if (away < nearest && network.nodes[node].floor == pose.floor) {
            nearest = away;
            spot.node = node;
        }
    }
    if (spot.node < 0) {
        throw InputError("there are no lanes on the floor " + inQuotes(pose.floor), "Give a position in the building.");
    }
    const auto isHere = [&](const std::string& id) { return network.nodes[*graph.findNode(id)].floor == pose.floor; };
    // A lane wins only if it is nearer than the node by more than `nearness`.
    nearest -= nearness;
    for (std::size_t index = 0; index < network.edges.size(); ++index) {
        const Edge& lane = network.edges[index];
        const double away = distanceToLine(pose.position, lane.path);
        if (away < nearest && isHere(lane.from) && isHere(lane.to)) {
            nearest = away;
            spot = {.inLane = {index, distanceAlong(lane.path, pose.position) / lengthOf(lane.path)}};
        }
    }
    return spot;
}

Polyline likelyWay(const Network& network, const Graph& graph, const FloorPose& from, const FloorPose& to,
                   double nearness) {
    const PathTree tree = graph.pathsFromAny(nodesAround(network, graph, spotAt(network, graph, from, nearness)));
    const Spot goal = spotAt(network, graph, to, nearness);
    const std::vector<int> ends = nodesAround(network, graph, goal);
    const int end = tree.cost[ends.front()] < tree.cost[ends.back()] ? ends.front() : ends.back();
    Polyline line;
    if (from.floor == to.floor) {
        line.push_back(from.position);
    }
    if (ends.size() == 1 || tree.cost[ends.front()] + tree.cost[ends.back()] > 0) {
        const std::vector<Arc> arcs = tree.arcsTo(end);
        if (arcs.empty() && goal.node < 0 && tree.cost[end] == 0) {
            line.push_back(network.nodes[end].position);
        }
        for (const Arc& arc : arcs) {
            const Polyline& path = network.edges[arc.edge].path;
            if (network.nodes[arc.from].floor != to.floor || network.nodes[arc.to].floor != to.floor) {
                line.clear();
            } else if (network.edges[arc.edge].from == network.nodes[arc.from].id) {
                line.insert(line.end(), path.begin(), path.end());
            } else {
                line.insert(line.end(), path.rbegin(), path.rend());
            }
        }
    }
    line.push_back(to.position);
    line.erase(std::unique(line.begin(), line.end(), [&](Point2 a, Point2 b) { return distance(a, b) < nearness / 2; }),
               line.end());
    return line;
}

} // namespace thermarover::guidance
