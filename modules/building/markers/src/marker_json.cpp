#include "thermarover/markers/marker_json.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

Json markerToJson(const Marker& marker) {
    return {{"id", marker.id},         {"types", jsonList(marker.types, markerTypeNames)},
            {"x", marker.position.x},  {"y", marker.position.y},
            {"floor", marker.floor},   {"mounting", mountingNames(marker.mounting)},
            {"facing", marker.facing}, {"anchor", toJson(marker.anchor)},
            {"node", marker.node}};
}

std::vector<Marker> markersFromJson(const std::vector<JsonValue>& items, TagFamily family) {
    std::vector<Marker> markers;
    for (const JsonValue& json : items) {
        Marker& marker = markers.emplace_back(Marker{.id = json["id"].integer(0, tagCount(family) - 1),
                                                     .floor = json.textOr("floor"),
                                                     .position = {json["x"].number(), json["y"].number()},
                                                     .anchor = json["anchor"].point(),
                                                     .mounting = json["mounting"].choice(mountingNames),
                                                     .facing = json["facing"].number(),
                                                     .node = json.textOr("node")});
        for (const JsonValue& type : json.items("types")) {
            marker.types.insert(type.choice(markerTypeNames));
        }
    }
    return markers;
}

} // namespace

Json toJson(const MarkerOptions& options, const MarkerMap& map) {
    return {{"family", tagFamilyNames(options.family)},
            {"size", options.size},
            {"spacing", options.spacing},
            {"mounting", mountingNames(options.mounting)},
            {"ceiling_height", options.ceilingHeight},
            {"wall_height", options.wallHeight},
            {"markers", jsonList(map.markers, markerToJson)},
            {"retired", jsonList(map.retired, markerToJson)}};
}

MarkerOptions markerOptionsFromJson(const JsonValue& json) {
    return {.spacing = json["spacing"].number(leastMarkerSpacing, mostMarkerSpacing),
            .family = json["family"].choice(tagFamilyNames),
            .mounting = json["mounting"].choice(mountingNames),
            .size = json["size"].number(0.01, 2),
            .ceilingHeight = json["ceiling_height"].number(0, 100),
            .wallHeight = json["wall_height"].number(0, 100)};
}

MarkerMap markerMapFromJson(const JsonValue& json) {
    const TagFamily family = json["family"].choice(tagFamilyNames);
    return {markersFromJson(json.items("markers"), family), markersFromJson(json.items("retired"), family)};
}

} // namespace thermarover
