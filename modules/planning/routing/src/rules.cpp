#include "thermarover/routing/rules.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/doorways.hpp"
#include "thermarover/network/lane_filter.hpp"

namespace thermarover {
namespace {

std::vector<std::string> nodesOf(const std::vector<Barrier>& barriers) {
    std::set<std::string> nodes;
    for (const Barrier& barrier : barriers) {
        for (const auto& [from, to] : barrier.lanes) {
            nodes.insert({from, to});
        }
        nodes.insert(barrier.node);
    }
    nodes.erase("");
    return {nodes.begin(), nodes.end()};
}

} // namespace

std::string describeBarrier(const Network& network, const Barrier& barrier) {
    if (barrier.lanes.empty()) {
        return describePlace(network, *network.findNode(barrier.node)) + " " + barrier.objection;
    }
    for (const LaneKey& key : barrier.lanes) {
        const Door* door = doorOf(network, *findLane(network, key));
        if (door != nullptr && !describeDoor(network, *door).empty()) {
            return describeDoor(network, *door) + " " + barrier.objection;
        }
    }
    Edge whole = *findLane(network, barrier.lanes.front());
    whole.from = barrier.lanes.front().first;
    whole.to = barrier.lanes.back().second;
    const Node& start = *network.findNode(whole.from);
    const Node middle{.position = (start.position + network.findNode(whole.to)->position) / 2, .floor = start.floor};
    if (whole.kind == EdgeKind::Corridor && roomAt(network, middle.floor, middle.position) != nullptr) {
        return "the passage in " + describePlace(network, middle) + " " + barrier.objection;
    }
    return describeLane(network, whole) + " " + barrier.objection;
}

NoRoute::NoRoute(const std::string& cause, const std::string& remedy, std::vector<Barrier> barriers)
    : NoSolution(cause, remedy, nodesOf(barriers)), barriers_(std::move(barriers)) {}

Warnings unusedWeights(const Network& network, const RouteRules& rules) {
    Warnings warnings;
    for (const auto& weight : rules.weights) {
        const std::string& name = weight.first;
        const auto hasIt = [&](const Edge& lane) { return lane.attributes.contains(name) || has(lane.flags, name); };
        if (name != cost_term::length && name != cost_term::time && !edgeKindNames.find(name) &&
            std::none_of(network.edges.begin(), network.edges.end(), hasIt)) {
            warnings.push_back("No lane has a value for " + inQuotes(name) + ", so its weight changes nothing.");
        }
    }
    return warnings;
}

} // namespace thermarover
