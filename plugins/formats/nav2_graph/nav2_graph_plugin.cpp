#include "nav2_graph_plugin.hpp"

#include "thermarover/core/json.hpp"
#include "thermarover/network/editing.hpp"

namespace thermarover {
namespace {

Node nodeOfFeature(const JsonValue& feature) {
    Node node{.id = feature["properties"]["id"].text(),
              .position = roundedToMillimetre(feature["geometry"]["coordinates"].point()),
              .kind = node_kind::junction};
    if (const auto metadata = feature["properties"].find("metadata")) {
        node.name = metadata->textOr("name");
        node.tags = tagsOf(metadata->textOr("tags"));
    }
    return node;
}

void readMetadata(const JsonValue& metadata, Edge& edge, Account& account) {
    for (const auto& [key, value] : metadata.members()) {
        if (key == "kind") {
            if (value.isText()) {
                edge.kind = edgeKindNames.find(value.text()).value_or(edge.kind);
            }
        } else if (key == "width" && value.isNumber()) {
            edge.width = value.number(0);
        } else if (key == "abs_speed_limit" && value.isNumber()) {
            edge.attributes[lane_attribute::speedLimit] = value.number(-1e9, 1e9);
        } else if (key == "speed_limit" && value.isNumber()) {
            if (!metadata.find("abs_speed_limit")) {
                edge.attributes[lane_attribute::speedPercent] = value.number(0, 1e9);
                account.warn("Its speed limits are in per cent of a robot's speed. They are kept for Nav2, and do not "
                             "slow the rounds that are planned here.");
            }
        } else if (value.isNumber()) {
            edge.attributes[key] = value.number(-1e9, 1e9);
        } else if (value.isBoolean() && value.boolean()) {
            edge.flags.push_back(key);
        } else if (!value.isBoolean()) {
            account.leftOut("The metadata " + inQuotes(key) + " of its edges is left out.");
        }
    }
}

} // namespace

PlanFile Nav2GraphPlugin::readPlan(const std::filesystem::path& file, const PlanReadOptions& /*options*/,
                                   const Progress& /*progress*/) const {
    const std::vector<JsonValue> features = JsonValue::read(file)["features"].items();
    const auto isPoint = [](const JsonValue& feature) { return feature["geometry"]["type"].text() == "Point"; };
    PlanFile result{.floors = {{}}};
    Network& network = result.network;
    std::map<std::string, std::size_t> nodes;
    for (const JsonValue& feature : features) {
        if (!isPoint(feature)) {
            continue;
        }
        const Node& node = network.nodes.emplace_back(nodeOfFeature(feature));
        if (!nodes.emplace(node.id, nodes.size()).second) {
            feature.fail("two nodes have the id " + node.id, "Give each its own.");
        }
    }
    const auto nodeNamedBy = [&](const JsonValue& id) -> const Node& {
        if (!nodes.contains(id.text())) {
            id.fail("there is no node " + id.text(), "Add the node or correct the id.");
        }
        return network.nodes[nodes.at(id.text())];
    };
    // Nav2's edges are one-way, so two that mirror each other are one lane.
    std::map<LaneKey, std::size_t> lanes;
    for (const JsonValue& feature : features) {
        if (isPoint(feature)) {
            continue;
        }
        Edge edge =
            straightEdge(nodeNamedBy(feature["properties"]["startid"]), nodeNamedBy(feature["properties"]["endid"]));
        edge.oneWay = true;
        if (const auto metadata = feature["properties"].find("metadata")) {
            readMetadata(*metadata, edge, result.account);
        }
        for (const char* key : {"operations", "cost"}) {
            if (feature["properties"].find(key)) {
                result.account.leftOut(std::string("The ") + key + " of its edges cannot be kept.");
            }
        }
        if (const auto back = lanes.find({edge.to, edge.from}); back != lanes.end()) {
            Edge& opposite = network.edges[back->second];
            if (opposite.attributes == edge.attributes && opposite.flags == edge.flags) {
                opposite.oneWay = false;
                continue;
            }
        }
        if (edge.from != edge.to && lanes.emplace(keyOf(edge), network.edges.size()).second) {
            network.edges.push_back(std::move(edge));
        }
    }
    if (network.nodes.empty()) {
        throw InputError("this is not a route graph: it has no points", "Choose the graph of Nav2's route server.");
    }
    refreshNodeKinds(network);
    return result;
}

} // namespace thermarover
