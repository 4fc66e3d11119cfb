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

Pose3 poseFromJson(const JsonValue& json) {
    Pose3 pose;
    const std::vector<JsonValue> rows = json.items();
    for (std::size_t row = 0; row < 3; ++row) {
        const std::vector<JsonValue> cells = rows.size() == 4 ? rows[row].items() : std::vector<JsonValue>{};
        if (cells.size() != 4) {
            json.fail("a pose is four rows of four numbers", "Correct it.");
        }
        pose.rotation[row] = {cells[0].number(-1.01, 1.01), cells[1].number(-1.01, 1.01), cells[2].number(-1.01, 1.01)};
        pose.translation[row] = cells[3].number(-1e12, 1e12);
    }
    return pose;
}

} // namespace thermarover
