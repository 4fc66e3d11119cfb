#include "thermarover/network/network_file.hpp"

#include "thermarover/core/account.hpp"
#include "thermarover/core/files.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <unordered_map>

namespace thermarover {
namespace {

constexpr const char* networkFormat = "thermarover-network";
constexpr int networkVersion = 1;
constexpr double largestMeasure = 1e9;

using NodePositions = std::unordered_map<std::string, Point2>;

Json nodeToJson(const Node& node) {
    Json json{{"id", node.id},     {"x", node.position.x}, {"y", node.position.y}, {"floor", node.floor},
              {"kind", node.kind}, {"name", node.name},    {"tags", node.tags}};
    if (!node.devices.empty()) {
        json["devices"] = node.devices;
    }
    return json;
}

DeviceNames devicesFromJson(const JsonValue& json) {
    DeviceNames devices;
    if (const auto names = json.find("devices")) {
        for (const auto& [kind, name] : names->members()) {
            devices[kind] = name.text();
        }
    }
    return devices;
}

Json edgeToJson(const Edge& edge) {
    Json json{{"from", edge.from}, {"to", edge.to}, {"length", edge.length}};
    if (edge.width) {
        json["width"] = *edge.width;
    }
    json["kind"] = edgeKindNames(edge.kind);
    json["one_way"] = edge.oneWay;
    json["path"] = toJson(edge.path);
    json["flags"] = edge.flags;
    json["attributes"] = edge.attributes;
    if (!edge.devices.empty()) {
        json["devices"] = edge.devices;
    }
    if (!edge.graphs.empty()) {
        json["graphs"] = edge.graphs;
    }
    return json;
}

Json roomToJson(const Room& room) {
    Json json{{"id", room.id},
              {"name", room.name},
              {"floor", room.floor},
              {"area", room.area},
              {"node", room.node.empty() ? Json() : Json(room.node)},
              {"corridor", room.corridor},
              {"centre", toJson(room.centre)},
              {"outline", jsonList(room.outline, [](const Polyline& ring) { return toJson(ring); })}};
    for (const auto& [name, text] : {std::pair("number", &room.number), std::pair("global_id", &room.globalId),
                                     std::pair("use", &room.use), std::pair("department", &room.department)}) {
        if (!text->empty()) {
            json[name] = *text;
        }
    }
    if (room.ignored) {
        json["ignored"] = true;
    }
    return json;
}

Json doorToJson(const Door& door) {
    Json json{{"id", door.id},
              {"floor", door.floor},
              {"width", roundedToMillimetre(door.width())},
              {"jambs", toJson(door.jambs)},
              {"rooms", door.rooms}};
    if (door.operation != DoorOperation::Unknown) {
        json["operation"] = doorOperationNames(door.operation);
    }
    if (!door.globalId.empty()) {
        json["global_id"] = door.globalId;
    }
    if (!door.name.empty()) {
        json["name"] = door.name;
    }
    return json;
}

Door doorFromJson(const JsonValue& json) {
    const Polyline jambs = json["jambs"].polyline();
    if (jambs.size() != 2) {
        json["jambs"].fail("a door has two jambs", "Give two points.");
    }
    json.passOver({"width"});
    return {.id = json["id"].text(),
            .floor = json.textOr("floor"),
            .jambs = {jambs[0], jambs[1]},
            .rooms = json.texts("rooms"),
            .operation = doorOperationNames.find(json.textOr("operation")).value_or(DoorOperation::Unknown),
            .globalId = json.textOr("global_id"),
            .name = json.textOr("name")};
}

std::vector<std::string> usuallySpelt(std::vector<std::string> words) {
    std::transform(words.begin(), words.end(), words.begin(), usualSpelling);
    return words;
}

Node nodeFromJson(const JsonValue& json) {
    Node node{.id = json["id"].text(),
              .position = {json["x"].number(-largestMeasure, largestMeasure),
                           json["y"].number(-largestMeasure, largestMeasure)},
              .floor = json.textOr("floor"),
              .kind = json.textOr("kind"),
              .name = json.textOr("name"),
              .tags = usuallySpelt(json.texts("tags")),
              .devices = devicesFromJson(json)};
    if (node.id.empty()) {
        json["id"].fail("the id is empty", "Give every node an id.");
    }
    return node;
}

Point2 positionOfNamedNode(const JsonValue& id, const NodePositions& positions) {
    const auto found = positions.find(id.text());
    if (found == positions.end()) {
        id.fail("there is no node " + inQuotes(id.text()), "Add the node or correct the id.");
    }
    return found->second;
}

/// A path may leave out its ends, or have been listed backwards.
Polyline completedPath(Polyline path, Point2 start, Point2 end) {
    if (path.size() > 1 && start != end && path.front() == end && path.back() == start) {
        std::reverse(path.begin(), path.end());
    }
    if (path.empty() || path.front() != start) {
        path.insert(path.begin(), start);
    }
    if (path.size() == 1 || path.back() != end) {
        path.push_back(end);
    }
    return path;
}

Edge edgeFromJson(const JsonValue& json, const NodePositions& positions) {
    Edge edge{.from = json["from"].text(), .to = json["to"].text()};
    if (const auto path = json.find("path")) {
        edge.path = path->polyline();
    }
    edge.path = completedPath(edge.path, positionOfNamedNode(json["from"], positions),
                              positionOfNamedNode(json["to"], positions));
    edge.length = json.numberOr("length", lengthOf(edge.path), 0, largestMeasure);
    if (const auto width = json.find("width")) {
        edge.width = width->number(0, largestMeasure);
    }
    if (const auto kind = json.find("kind")) {
        edge.kind = kind->choice(edgeKindNames);
    }
    edge.oneWay = json.booleanOr("one_way", false);
    edge.flags = usuallySpelt(json.texts("flags"));
    // A limit that is overlooked sends a wheelchair over a step, so the known ones count beside the lane's members too.
    for (const std::string& name : json.keys()) {
        const std::string usual = usualSpelling(name);
        if (std::ranges::find(lane_attribute::all, usual) != lane_attribute::all.end()) {
            if (const auto value = json.find(name)) {
                edge.attributes[usual] = value->number(-largestMeasure, largestMeasure);
            }
        } else if (usual == "one-way" || lowerCase(name) == "oneway") {
            edge.oneWay = json.booleanOr(name, edge.oneWay);
        } else if (usual != name && json.find(name)) {
            json[name].fail(inQuotes(name) + " would be overlooked", "Spell it " + inQuotes(usual) + ".");
        }
    }
    json.passOver({lane_attribute::slope, lane_attribute::threshold, lane_attribute::speedLimit});
    edge.devices = devicesFromJson(json);
    for (const JsonValue& graph : json.items("graphs")) {
        edge.graphs.push_back(graph.integer(0, std::numeric_limits<int>::max()));
    }
    if (const auto attributes = json.find("attributes")) {
        for (const auto& [name, value] : attributes->members()) {
            edge.attributes[usualSpelling(name)] = value.number(-largestMeasure, largestMeasure);
        }
    }
    return edge;
}

Room roomFromJson(const JsonValue& json, const NodePositions& positions) {
    Room room{.id = json["id"].text(),
              .name = json.textOr("name"),
              .floor = json.textOr("floor"),
              .area = json.numberOr("area", 0, 0),
              .node = json.textOr("node"),
              .corridor = json.booleanOr("corridor", false),
              .number = json.textOr("number"),
              .globalId = json.textOr("global_id"),
              .use = json.textOr("use"),
              .department = json.textOr("department"),
              .ignored = json.booleanOr("ignored", false)};
    if (!room.node.empty()) {
        room.centre = positionOfNamedNode(json["node"], positions);
    }
    if (const auto centre = json.find("centre")) {
        room.centre = centre->point();
    }
    for (const JsonValue& ring : json.items("outline")) {
        room.outline.push_back(ring.polyline());
    }
    return room;
}

} // namespace

Json toJson(const Network& network) {
    return {{"format", networkFormat},
            {"version", networkVersion},
            {"nodes", jsonList(network.nodes, nodeToJson)},
            {"edges", jsonList(network.edges, edgeToJson)},
            {"rooms", jsonList(network.rooms, roomToJson)},
            {"doors", jsonList(network.doors, doorToJson)}};
}

Network networkFromJson(const JsonValue& json) {
    json.requireFormat(networkFormat, networkVersion);
    Network network;
    NodePositions positions;
    for (const JsonValue& item : json["nodes"].items()) {
        const Node& node = network.nodes.emplace_back(nodeFromJson(item));
        if (!positions.emplace(node.id, node.position).second) {
            item["id"].fail("two nodes have the id " + inQuotes(node.id), "Give each node its own.");
        }
    }
    for (const JsonValue& item : json["edges"].items()) {
        network.edges.push_back(edgeFromJson(item, positions));
    }
    for (const JsonValue& item : json.items("rooms")) {
        network.rooms.push_back(roomFromJson(item, positions));
    }
    for (const JsonValue& item : json.items("doors")) {
        network.doors.push_back(doorFromJson(item));
    }
    return network;
}

Network readNetworkFile(const std::filesystem::path& file) {
    return networkFromJson(JsonValue::read(file));
}

Network readAccountedNetworkFile(const std::filesystem::path& file, Account& account) {
    const JsonValue json = JsonValue::readWatched(file);
    Network network = networkFromJson(json);
    // The command "network" prints these beside the network.
    json.passOver({"floors", "account"});
    json.accountForMembers(account);
    account.used(fmt::format("{}, {} and {}.", counted(network.nodes.size(), "node"),
                             counted(network.edges.size(), "lane"), counted(network.rooms.size(), "room")));
    return network;
}

void writeNetworkFile(const Network& network, const std::filesystem::path& file) {
    writeFile(file, formatJson(toJson(network)));
}

} // namespace thermarover
