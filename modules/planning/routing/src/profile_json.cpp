#include "thermarover/routing/profile_json.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {

Json toJson(const Profile& profile) {
    return {{"name", profile.name},
            {"speed", profile.speed},
            {"width", profile.width},
            {"door_width", profile.doorWidth},
            {"slope", profile.slope ? Json(*profile.slope) : Json()},
            {"threshold", profile.threshold ? Json(*profile.threshold) : Json()},
            {"turning_space", profile.turningSpace},
            {"avoid", profile.avoid}};
}

Profile profileFromJson(const JsonValue& json) {
    const auto limit = [&](std::string_view key) {
        const auto value = json.find(key);
        return value ? std::optional(value->number(0, largestProfileValue)) : std::nullopt;
    };
    return {.name = json["name"].text(),
            .speed = json["speed"].number(slowestTraveller, largestProfileValue),
            .width = limit("width").value_or(0),
            .doorWidth = limit("door_width").value_or(0),
            .slope = limit("slope"),
            .threshold = limit("threshold"),
            .turningSpace = limit("turning_space").value_or(0),
            .avoid = json.texts("avoid")};
}

} // namespace thermarover
