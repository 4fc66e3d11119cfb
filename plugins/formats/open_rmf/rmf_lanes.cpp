#include "rmf_lanes.hpp"

#include "thermarover/network/editing.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

std::string nodeFor(const RmfLevel& level, const YamlValue& index, Network& network) {
    std::string id = fmt::format("{}_{}", level.name(), level.vertexNumber(index));
    if (network.findNode(id) == nullptr) {
        const YamlValue& entry = level.vertices()[level.vertexNumber(index)];
        const auto items = entry.items();
        Node node{id, roundedToMillimetre(level.vertex(index)), level.name(), node_kind::junction,
                  items.size() > 3 ? items[3].text() : ""};
        for (const auto& [parameter, tag] :
             {std::pair("is_charger", place_tag::charger), std::pair("is_parking_spot", "parking"),
              std::pair("is_holding_point", "holding-point")}) {
            if (const auto value = rmfParameter(entry, parameter); value && value->boolean()) {
                node.tags.emplace_back(tag);
            }
        }
        network.nodes.push_back(std::move(node));
    }
    return id;
}

void addDoors(const RmfLevel& level, Network& network) {
    for (const YamlValue& entry : level.yaml().items("doors")) {
        const auto ends = rmfItems(entry, 2);
        const Door door{
            .id = IdSource("d").avoiding(network.doors).next(),
            .floor = level.name(),
            .jambs = {roundedToMillimetre(level.vertex(ends[0])), roundedToMillimetre(level.vertex(ends[1]))}};
        network.doors.push_back(door);
        for (Edge& edge : network.edges) {
            if (segmentsCross(edge.path.front(), edge.path.back(), door.jambs[0], door.jambs[1]) &&
                network.findNode(edge.from)->floor == level.name()) {
                // Open-RMF's doors are those that it can open for a robot.
                edge.kind = EdgeKind::Door;
                edge.flags = {lane_flag::automaticDoor};
                edge.width = std::min(edge.width.value_or(infinity), roundedToMillimetre(door.width()));
            }
        }
    }
}

bool serves(const YamlValue& lift, const RmfLevel& level, const std::vector<RmfLevel>& levels) {
    if (const auto doors = lift.find("level_doors"); doors && !doors->members().empty()) {
        const auto entries = doors->members();
        return std::any_of(entries.begin(), entries.end(),
                           [&](const auto& entry) { return entry.first == level.name(); });
    }
    const auto elevationOf = [&](const char* key, double fallback) {
        const auto name = lift.find(key);
        const auto found = std::find_if(levels.begin(), levels.end(),
                                        [&](const RmfLevel& other) { return name && other.name() == name->text(); });
        return found != levels.end() ? found->elevation() : fallback;
    };
    return level.elevation() >= elevationOf("lowest_floor", -infinity) &&
           level.elevation() <= elevationOf("highest_floor", infinity);
}

} // namespace

void addRmfLanes(const RmfLevel& level, Network& network) {
    for (const YamlValue& lane : level.yaml().items("lanes")) {
        const auto ends = rmfItems(lane, 2);
        const LaneKey key{nodeFor(level, ends[0], network), nodeFor(level, ends[1], network)};
        const auto bidirectional = rmfParameter(lane, "bidirectional");
        const bool oneWay = bidirectional && !bidirectional->boolean();
        if (findLane(network, key) != nullptr) {
            Edge& known = laneOf(network, key);
            known.oneWay = known.oneWay && oneWay && keyOf(known) == key;
        } else if (key.first != key.second) {
            Edge& edge = addLane(network, key.first, key.second);
            edge.oneWay = oneWay;
            if (const auto limit = rmfParameter(lane, "speed_limit"); limit && limit->number() > 0) {
                edge.attributes[lane_attribute::speedLimit] = limit->number(0, 1e3);
            }
        }
    }
    addDoors(level, network);
}

void addRmfLifts(const YamlValue& lifts, const std::vector<RmfLevel>& levels, const RmfLevel& reference,
                 Network& network, Warnings& warnings) {
    for (const auto& entry : lifts.members()) {
        const YamlValue& lift = entry.second;
        const auto drawnOn = std::find_if(levels.begin(), levels.end(), [&](const RmfLevel& level) {
            return lift.find("reference_floor_name") && level.name() == lift["reference_floor_name"].text();
        });
        const Point2 cabin = (drawnOn != levels.end() ? *drawnOn : reference)
                                 .toMap({lift["x"].number(-1e8, 1e8), lift["y"].number(-1e8, 1e8)});
        std::optional<double> doorWidth;
        for (const auto& [name, door] : lift.find("doors") ? lift["doors"].members() : decltype(lift.members()){}) {
            doorWidth = std::min(doorWidth.value_or(infinity), door["width"].number(0, 100));
        }
        std::optional<std::pair<std::string, double>> below;
        int stops = 0;
        for (const RmfLevel& level : levels) {
            Node* stop = nullptr;
            double nearest =
                serves(lift, level, levels) ? std::hypot(lift["width"].number(), lift["depth"].number()) / 2 : 0;
            for (Node& node : network.nodes) {
                if (node.floor == level.name() && distance(node.position, cabin) < nearest) {
                    nearest = distance(node.position, cabin);
                    stop = &node;
                }
            }
            if (stop == nullptr) {
                continue;
            }
            stop->name = stop->name.empty() ? fmt::format("{} {}", entry.first, level.name()) : stop->name;
            if (below && findLane(network, {below->first, stop->id}) == nullptr) {
                joinFloors(network, below->first, stop->id, EdgeKind::Elevator, level.elevation() - below->second)
                    .width = doorWidth;
            }
            below = {stop->id, level.elevation()};
            ++stops;
        }
        if (stops < 2) {
            warnings.push_back(
                fmt::format("No lanes lead into the lift {} on two levels, so it joins none.", entry.first));
        }
    }
}

} // namespace thermarover
