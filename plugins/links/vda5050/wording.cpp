#include "wording.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace thermarover::vda {
namespace {

/// Metres by which a vehicle may miss a node. The first node is only where it was last seen.
constexpr double startDeviation = 1;
constexpr double nodeDeviation = 0.25;

std::string nodeIdOf(const order::Drive& drive, std::size_t point) {
    return fmt::format("{}.{}", drive.goal, point);
}

Json parameterListOf(const Json& parameters) {
    Json list = Json::array();
    for (const auto& [key, value] : parameters.items()) {
        list.push_back({{"key", key}, {"value", value}});
    }
    return list;
}

Json parametersOf(const TaskCapture& capture) {
    Json parameters{{"capture", taskActionNames(capture.action)}};
    if (!capture.targets.empty()) {
        parameters["targets"] = jsonList(capture.targets, [](const CaptureTarget& target) {
            return Json::array({target.position.x, target.position.y, target.height});
        });
    }
    return parameterListOf(parameters);
}

Json nodeAt(const order::Drive& drive, std::size_t point, const OrderTerms& terms) {
    const auto& [floor, position] = drive.way[point];
    const double radius = point == 0 ? startDeviation : nodeDeviation;
    Json deviation = radius;
    if (isVersion3(terms.version)) {
        deviation = {{"a", radius}, {"b", radius}, {"theta", 0}};
    }
    Json node{
        {"nodeId", nodeIdOf(drive, point)},
        {"sequenceId", 2 * point},
        {"released", true},
        {"nodePosition",
         {{"x", position.x}, {"y", position.y}, {"mapId", terms.mapOf(floor)}, {"allowedDeviationXY", deviation}}},
        {"actions", Json::array()}};
    if (point + 1 < nodeCountOf(drive)) {
        return node;
    }
    if (drive.heading) {
        node["nodePosition"]["theta"] = *drive.heading;
    }
    if (drive.capture.action != TaskAction::None) {
        node["actions"].push_back({{"actionId", captureActionIdOf(drive)},
                                   {"actionType", terms.captureAction},
                                   {"blockingType", "HARD"},
                                   {"actionParameters", parametersOf(drive.capture)}});
    }
    return node;
}

Json edgeTo(const order::Drive& drive, std::size_t point, const std::string& version) {
    Json edge{{"edgeId", nodeIdOf(drive, point) + "e"}, {"sequenceId", 2 * point - 1}, {"released", true}};
    if (isVersion3(version)) {
        edge["maximumSpeed"] = drive.speedTo(point);
    } else {
        edge.update({{"startNodeId", nodeIdOf(drive, point - 1)},
                     {"endNodeId", nodeIdOf(drive, point)},
                     {"maxSpeed", drive.speedTo(point)}});
    }
    edge["actions"] = Json::array();
    return edge;
}

} // namespace

Json orderFor(const order::Drive& drive, const OrderTerms& terms) {
    Json order{{"orderId", drive.goal}, {"orderUpdateId", 0}, {"nodes", Json::array()}, {"edges", Json::array()}};
    for (std::size_t point = 0; point < nodeCountOf(drive); ++point) {
        order["nodes"].push_back(nodeAt(drive, point, terms));
        if (point > 0) {
            order["edges"].push_back(edgeTo(drive, point, terms.version));
        }
    }
    return order;
}

Json instantActionFor(const std::string& type, const std::string& actionId, const Json& parameters,
                      const std::string& version) {
    // Version 3 allows an instant action no other blocking type.
    const bool blocks = !isVersion3(version) && !type.ends_with("Request");
    Json action{{"actionId", actionId}, {"actionType", type}, {"blockingType", blocks ? "HARD" : "NONE"}};
    if (!parameters.is_null()) {
        action["actionParameters"] = parameterListOf(parameters);
    }
    Json content{{"actions", Json::array({action})}};
    // Vehicles of version 2.0 that are built on vda-5050-lib still want the name of version 1.
    if (version.starts_with("2.0")) {
        content["instantActions"] = content["actions"];
    }
    return content;
}

} // namespace thermarover::vda
