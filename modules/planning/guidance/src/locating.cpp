#include "locating.hpp"

#include "thermarover/core/text.hpp"

namespace thermarover::guidance {
namespace {

constexpr double widestHalfLane = 1.5;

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
    for (std::size_t index = 0; index < route.lanes.size(); start += route.lanes[index++].length) {
        const Edge& lane = route.lanes[index];
        if (route.path[index].floor == floor && route.path[index + 1].floor == floor) {
            const double share = distanceAlong(lane.path, point) / std::max(lengthOf(lane.path), 1e-9);
            offer(start + share * lane.length, distanceToLine(point, lane.path),
                  std::clamp(anywhereInLane ? lane.width.value_or(infinity) / 2 : 0, nearness, widestHalfLane));
        }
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
        if (const double away = distance(network.nodes[node].position, pose.position);
            away < nearest && network.nodes[node].floor == pose.floor) {
            nearest = away;
            spot.node = node;
        }
    }
    if (spot.node < 0) {
        throw InputError("there are no lanes on the floor " + inQuotes(pose.floor), "Give a position in the building.");
    }
    const auto isHere = [&](const std::string& id) { return network.nodes[*graph.findNode(id)].floor == pose.floor; };
    nearest -= nearness;
    for (std::size_t index = 0; index < network.edges.size(); ++index) {
        const Edge& lane = network.edges[index];
        if (const double away = distanceToLine(pose.position, lane.path);
            away < nearest && isHere(lane.from) && isHere(lane.to)) {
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
    Polyline line(from.floor == to.floor ? 1 : 0, from.position);
    if (ends.size() == 1 || tree.cost[ends.front()] + tree.cost[ends.back()] > 0) {
        const std::vector<Arc> arcs = tree.arcsTo(end);
        line.insert(line.end(), arcs.empty() && goal.node < 0 && tree.cost[end] == 0 ? 1 : 0,
                    network.nodes[end].position);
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
