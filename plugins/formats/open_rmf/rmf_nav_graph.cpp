#include "rmf_nav_graph.hpp"

#include "rmf_lanes.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// One of the plain values in the mapping that ends a vertex or a lane.
std::optional<YamlValue> optionOf(const YamlValue& entry, const char* name) {
    const YamlValue last = rmfItems(entry, 2).back();
    return last.isMapping() ? last.find(name) : std::nullopt;
}

std::string textOption(const YamlValue& entry, const char* name) {
    const auto value = optionOf(entry, name);
    return value ? value->text() : std::string();
}

void addGraphVertices(const std::string& level, const YamlValue& content, Network& network) {
    std::size_t number = 0;
    for (const YamlValue& vertex : content.items("vertices")) {
        Node node{fmt::format("{}_{}", level, number++), roundedToMillimetre(rmfPoint(vertex)), level,
                  node_kind::junction, textOption(vertex, "name")};
        for (const auto& [option, tag] : rmfVertexFlags) {
            if (const auto value = optionOf(vertex, option); value && value->boolean()) {
                node.tags.emplace_back(tag);
            }
        }
        nameDevice(node.devices, device_name::lift, textOption(vertex, "lift"));
        nameDevice(node.devices, device_name::mutex, textOption(vertex, "mutex"));
        network.nodes.push_back(std::move(node));
    }
}

void addGraphLanes(const std::string& level, const YamlValue& content, PlanFile& file) {
    for (const YamlValue& entry : content.items("lanes")) {
        const auto nodeAt = [&](std::size_t end) -> Node& {
            const YamlValue index = rmfItems(entry, 2)[end];
            Node* node = file.network.findNode(fmt::format("{}_{}", level, index.text()));
            if (node == nullptr) {
                index.fail(fmt::format("level {} has no vertex {}", level, index.text()), "Export the graph again.");
            }
            return *node;
        };
        const auto limit = optionOf(entry, "speed_limit");
        const LaneKey key{nodeAt(0).id, nodeAt(1).id};
        nameDevice(nodeAt(1).devices, device_name::dock, textOption(entry, "dock_name"));
        addRmfLane({.key = key,
                    .speedLimit = limit ? limit->number(0, 1e3) : 0,
                    .orientation = textOption(entry, "orientation_constraint"),
                    .mutex = textOption(entry, "mutex")},
                   file);
        if (!textOption(entry, "door_name").empty() && key.first != key.second) {
            laneOf(file.network, key).kind = EdgeKind::Door;
            laneOf(file.network, key).flags = {lane_flag::automaticDoor};
        }
    }
}

void addGraphDoors(const YamlValue& doors, Network& network) {
    for (const auto& [name, door] : doors.members()) {
        const std::vector<YamlValue> ends = rmfItems(door["endpoints"], 2);
        network.doors.push_back({.id = IdSource("d").avoiding(network.doors).next(),
                                 .floor = door["map"].text(),
                                 .jambs = {rmfPoint(ends[0]), rmfPoint(ends[1])},
                                 .name = name});
    }
}

/// As Open-RMF does, it chains the vertices of one lift in the file's order.
void addGraphLifts(const YamlValue& graph, double storeyHeight, Network& network) {
    std::map<std::string, std::string> stopBelow;
    for (const Node& node : std::vector(network.nodes)) {
        if (!node.devices.contains(device_name::lift)) {
            continue;
        }
        const std::string& name = node.devices.at(device_name::lift);
        const std::string below = std::exchange(stopBelow[name], node.id);
        if (below.empty() || network.findNode(below)->floor == node.floor) {
            continue;
        }
        Edge& ride = joinFloors(network, below, node.id, EdgeKind::Elevator, storeyHeight);
        if (const auto lifts = graph.find("lifts"); lifts && lifts->find(name)) {
            const Point2 size = rmfPoint((*lifts)[name]["dims"]);
            const double yaw = rmfItems((*lifts)[name]["position"], 3)[2].number(-100, 100);
            ride.attributes.insert({{lane_attribute::cabinWidth, size.x},
                                    {lane_attribute::cabinDepth, size.y},
                                    {lane_attribute::cabinYaw, degrees(yaw)}});
        }
    }
}

} // namespace

bool isNavGraph(const YamlValue& file) {
    for (const auto& [name, level] : file["levels"].members()) {
        for (const YamlValue& vertex : level.items("vertices")) {
            return vertex.items().size() == 3 && vertex.items().back().isMapping();
        }
    }
    return false;
}

PlanFile readNavGraph(const YamlValue& graph) {
    constexpr double storeyHeight = 3; // Metres.
    PlanFile file;
    for (const auto& [level, content] : graph["levels"].members()) {
        file.floors.push_back({level, storeyHeight * static_cast<double>(file.floors.size())});
        addGraphVertices(level, content, file.network);
        addGraphLanes(level, content, file);
    }
    if (const auto doors = graph.find("doors"); doors && doors->isMapping()) {
        addGraphDoors(*doors, file.network);
    }
    addGraphLifts(graph, storeyHeight, file.network);
    if (file.floors.size() > 1) {
        file.account.guessed("A nav graph has no heights, so its levels are taken to lie 3 m apart, in its order.");
    }
    refreshNodeKinds(file.network);
    return file;
}

} // namespace thermarover
