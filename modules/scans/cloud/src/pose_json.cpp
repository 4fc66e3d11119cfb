#include "thermarover/cloud/pose_json.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {

Json toJson(const Pose3& pose) {
    Json rows = Json::array();
    for (int row = 0; row < 3; ++row) {
        rows.push_back({pose.rotation[row][0], pose.rotation[row][1], pose.rotation[row][2], pose.translation[row]});
    }
    rows.push_back({0, 0, 0, 1});
    return rows;
}

Point3 point3FromJson(const JsonValue& json, double least, double most) {
    const std::vector<JsonValue> items = json.items();
    if (items.size() != 3) {
        json.fail("there are not three numbers", "Restore the file from a copy.");
    }
    return {items[0].number(least, most), items[1].number(least, most), items[2].number(least, most)};
}

Pose3 poseFromJson(const JsonValue& json) {
    constexpr double mostCosine = 1.01; // A little over 1, for rounding.
    constexpr double farthest = 1e12;   // Metres.
    const auto fourItemsOf = [&](const JsonValue& list) {
        std::vector<JsonValue> items = list.items();
        if (items.size() != 4) {
            json.fail("a pose is four rows of four numbers", "Correct it.");
        }
        return items;
    };
    const std::vector<JsonValue> rows = fourItemsOf(json);
    Pose3 pose;
    for (std::size_t row = 0; row < 3; ++row) {
        const std::vector<JsonValue> cells = fourItemsOf(rows[row]);
        for (std::size_t column = 0; column < 3; ++column) {
            pose.rotation[row][column] = cells[column].number(-mostCosine, mostCosine);
        }
        pose.translation[row] = cells[3].number(-farthest, farthest);
    }
    return pose;
}

} // namespace thermarover
