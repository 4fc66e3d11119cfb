#include "barriers.hpp"

#include "judging.hpp"
#include "turning.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/graph.hpp"
#include "thermarover/network/lane_filter.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace thermarover::routing {
namespace {

/// This many different ways are explained, so that both the stair and the lift beside it are named.
constexpr int waysExplained = 3;

using BarredWay = std::vector<Barrier>;

/// The way with the fewest barriers through all targets; nothing if there is none even so.
std::optional<std::vector<Arc>> leastBarredWay(const Graph& graph, int start, const Targets& targets) {
    std::vector<Arc> arcs;
    for (const std::vector<int>& nodes : targets) {
        const PathTree tree = graph.pathsFrom(start);
        start =
            *std::min_element(nodes.begin(), nodes.end(), [&](int a, int b) { return tree.cost[a] < tree.cost[b]; });
        if (tree.cost[start] == infinity) {
            return std::nullopt;
        }
        const std::vector<Arc> leg = tree.arcsTo(start);
        arcs.insert(arcs.end(), leg.begin(), leg.end());
    }
    return arcs;
}

/// Each one-way lane gains a twin that runs against it, with that as its objection.
Network withWrongWays(Network network, std::vector<std::string>& objections) {
    const std::size_t count = network.edges.size();
    for (std::size_t index = 0; index < count; ++index) {
        if (network.edges[index].oneWay) {
            network.edges.push_back(network.edges[index]);
            reverseLane(network.edges.back());
            std::string objection = objections[index];
            if (objection.empty()) {
                objection = "is one-way in the other direction";
            }
            objections.push_back(std::move(objection));
        }
    }
    return network;
}

std::vector<BarredWay> barredWays(const Ways& ways, const RouteRequest& request, const Targets& targets) {
    std::vector<std::string> objections = objectionsTo(ways.network, ways.rules, request.blocked);
    const Network network = withWrongWays(ways.network, objections);
    const auto cost = countingBarriers(network, objections);
    std::set<const Edge*> named;
    std::vector<BarredWay> found;
    while (std::ssize(found) < waysExplained) {
        const Graph graph(network, [&](const Edge& edge) {
            if (named.contains(&edge)) {
                return infinity;
            }
            return cost(edge);
        });
        BarredWay way;
        for (const Arc& arc : leastBarredWay(graph, ways.nodeOf(request.from), targets).value_or(std::vector<Arc>{})) {
            const LaneKey lane{network.nodes[arc.from].id, network.nodes[arc.to].id};
            if (objections[arc.edge].empty() || !named.insert(&network.edges[arc.edge]).second) {
                continue;
            }
            if (way.empty() || way.back().lanes.back().second != lane.first ||
                way.back().objection != objections[arc.edge]) {
                way.push_back({.objection = objections[arc.edge]});
            }
            way.back().lanes.push_back(lane);
        }
        if (way.empty()) {
            break;
        }
        found.push_back(std::move(way));
    }
    return found;
}

std::string nameOf(const Network& network, const Goal& goal) {
    if (!goal.tag.empty()) {
        return "any " + goal.tag;
    }
    return describePlace(network, *network.findNode(goal.node));
}

} // namespace

std::vector<std::string> objectionsTo(const Network& network, const RouteRules& rules,
                                      const std::vector<LaneKey>& blocked) {
    std::vector<std::string> objections;
    for (const Edge& edge : network.edges) {
        std::string objection = objectionTo(edge, rules);
        if (objection.empty() && isBlocked(edge, blocked)) {
            objection = "is blocked";
        }
        objections.push_back(std::move(objection));
    }
    return objections;
}

std::function<double(const Edge&)> countingBarriers(const Network& network,
                                                    const std::vector<std::string>& objections) {
    return [&, beyondAnyWay = laneLength(network) + 1](const Edge& edge) {
        if (objections[&edge - network.edges.data()].empty()) {
            return edge.length;
        }
        return edge.length + beyondAnyWay;
    };
}

Barrier lackOfSpace(const Ways& ways, int node) {
    const char* verb = ways.space[node] == Space::Unknown ? "may lack" : "lacks";
    return {.node = ways.network.nodes[node].id,
            .objection = fmt::format("{} the {} needed to turn round", verb,
                                     formatSize(ways.rules.profile.turningSpace, ways.rules.units))};
}

std::vector<Barrier> aboutTurnsWith(Space space, const Ways& ways, const Route& route) {
    std::vector<Barrier> places;
    for (const Turn& turn : turnsOf(route)) {
        const Node& node = route.path[turn.lane];
        const bool leavesLift =
            turn.lane > 0 &&
            directionsOf(route.lanes[turn.lane - 1], route.path[turn.lane - 1].floor != node.floor).empty();
        const bool isAtNode = turn.share == 0 && !(turn.lane == 0 && route.startsInLane);
        if (isAtNode && isAboutTurn(turn.before, turn.after) && !leavesLift &&
            ways.space[ways.nodeOf(node.id)] == space) {
            places.push_back(lackOfSpace(ways, ways.nodeOf(node.id)));
        }
    }
    return places;
}

void failRoute(const Ways& ways, const RouteRequest& request, const std::optional<Route>& cramped) {
    const Network& network = ways.network;
    std::vector<Goal> goals = request.stops;
    goals.push_back(request.to);
    Targets targets;
    for (const Goal& goal : goals) {
        targets.push_back(ways.nodesOf(goal));
        if (targets.back().empty()) {
            throw NoRoute("no place has the tag " + inQuotes(goal.tag), "Tag one, or choose another destination.", {});
        }
    }
    std::vector<BarredWay> barred;
    if (cramped) {
        barred.push_back(aboutTurnsWith(Space::TooLittle, ways, *cramped));
    } else {
        barred = barredWays(ways, request, targets);
    }
    std::vector<Barrier> barriers;
    std::vector<std::string> reasons;
    for (const BarredWay& way : barred) {
        std::vector<std::string> faults;
        for (const Barrier& barrier : way) {
            barriers.push_back(barrier);
            faults.push_back(describeBarrier(network, barrier));
        }
        reasons.push_back(listed(faults));
    }
    std::string cause = fmt::format("there is no route for {} from {} to {}", inQuotes(ways.rules.profile.name),
                                    nameOf(network, {request.from}), nameOf(network, request.to));
    if (!request.stops.empty()) {
        cause += " by its stops";
    }
    if (reasons.empty()) {
        cause += ": no lanes join them";
    } else {
        cause += fmt::format(": {}", fmt::join(reasons, "; on another way, "));
    }
    throw NoRoute(cause, "Choose another destination, or correct the lane if it does not match the building.",
                  std::move(barriers));
}

} // namespace thermarover::routing
