#include "thermarover/routing/profile_json.hpp"

#include "thermarover/core/text.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {

Json toJson(const Profile& profile) {
    Json json{{"name", profile.name},
              {"speed", profile.speed},
              {"width", profile.width},
              {"door_width", profile.doorWidth},
              {"slope", nullptr},
              {"threshold", nullptr},
              {"turning_space", profile.turningSpace},
              {"avoid", profile.avoid},
              {"robot", profile.isRobot},
              {"door_space", profile.doorSpace},
              {"car_width", profile.carWidth},
              {"car_depth", profile.carDepth}};
    if (profile.slope) {
        json["slope"] = *profile.slope;
    }
    if (profile.threshold) {
        json["threshold"] = *profile.threshold;
    }
    return json;
}

Profile profileFromJson(const JsonValue& json) {
    const auto limit = [&](std::string_view key) -> std::optional<double> {
        if (const auto value = json.find(key)) {
            return value->number(0, largestProfileValue);
        }
        return std::nullopt;
    };
    Profile profile{.name = json["name"].text(),
                    .speed = json["speed"].number(slowestTraveller, largestProfileValue),
                    .width = limit("width").value_or(0),
                    .doorWidth = limit("door_width").value_or(0),
                    .slope = limit("slope"),
                    .threshold = limit("threshold"),
                    .turningSpace = limit("turning_space").value_or(0),
                    .avoid = json.texts("avoid")};
    // Format 1 has the standard's rounded millimetres.
    if (profile.width == 0.915 && profile.doorWidth == 0.815) {
        profile.width = adaRouteWidth;
        profile.doorWidth = adaDoorWidth;
    }
    // It also knows robots only by their names, and has no limits for the space at doors and in lifts.
    profile.isRobot = json.booleanOr("robot", lowerCase(profile.name).ends_with("robot"));
    Profile usual;
    if (profile.width == adaRouteWidth && profile.doorWidth == adaDoorWidth) {
        usual = usualProfiles().front();
    }
    profile.doorSpace = limit("door_space").value_or(usual.doorSpace);
    profile.carWidth = limit("car_width").value_or(usual.carWidth);
    profile.carDepth = limit("car_depth").value_or(usual.carDepth);
    return profile;
}

} // namespace thermarover
