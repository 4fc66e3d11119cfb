#include "floor_graph.hpp"

#include "thermarover/core/json.hpp"
#include "thermarover/robot_files/robot_files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

namespace thermarover {

std::string nav2RouteGraph(const Project& project, const std::string& floor, Warnings& warnings) {
    const robot_files::FloorGraph graph(project.network, floor);
    double fastest = slowestSpeed;
    for (const Robot& robot : project.round.robots) {
        fastest = std::max(fastest, robot.speed);
    }
    bool hasLimits = false;
    if (graph.lanes.empty()) {
        throw InputError("floor " + inQuotes(floor) + " has no lanes, and Nav2 refuses an empty graph",
                         "Build the network first.");
    }
    if (graph.stairsLeftOut > 0) {
        warnings.push_back(fmt::format("{} on stairs or escalators left out of the route graph.",
                                       counted(graph.stairsLeftOut, "lane")));
    }
    Json features = Json::array();
    const auto add = [&](const Json& properties, const char* type, const Json& coordinates) {
        features.push_back({{"type", "Feature"},
                            {"properties", properties},
                            {"geometry", {{"type", type}, {"coordinates", coordinates}}}});
    };
    for (const auto& [position, node] : graph.vertices) {
        Json properties{{"id", features.size()}, {"frame", "map"}};
        if (node != nullptr && !(node->name.empty() && node->tags.empty())) {
            properties["metadata"] = {{"name", node->name}, {"tags", fmt::to_string(fmt::join(node->tags, ","))}};
        }
        add(properties, "Point", toJson(position));
    }
    for (const auto& [from, to, edge, isReturn] : graph.lanes) {
        Json metadata{{"kind", edgeKindNames(edge->kind)}};
        for (const std::string& flag : edge->flags) {
            metadata[flag] = true;
        }
        for (const auto& [name, value] : edge->attributes) {
            if (name == lane_attribute::speedLimit) {
                // The planner's scorers read the first, and the operation that slows a robot down the second.
                metadata["abs_speed_limit"] = value;
                metadata["speed_limit"] =
                    std::min({100.0, std::round(1000 * value / fastest) / 10, metadata.value("speed_limit", infinity)});
                hasLimits = true;
            } else if (name == lane_attribute::speedPercent) {
                metadata["speed_limit"] = std::min(value, metadata.value("speed_limit", infinity));
            } else {
                metadata[name] = value;
            }
        }
        if (edge->width) {
            metadata["width"] = *edge->width;
        }
        add({{"id", features.size()}, {"startid", from}, {"endid", to}, {"metadata", metadata}}, "LineString",
            toJson(Polyline{graph.vertices[from].position, graph.vertices[to].position}));
    }
    if (hasLimits) {
        warnings.push_back(fmt::format("Nav2 takes speed limits in per cent. They are given of {:g} m/s, the speed of "
                                       "the project's fastest robot, which must be Nav2's greatest speed too.",
                                       fastest));
    }
    return formatJson({{"type", "FeatureCollection"}, {"name", floor}, {"features", features}});
}

} // namespace thermarover
