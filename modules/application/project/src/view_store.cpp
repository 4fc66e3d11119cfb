#include "view_store.hpp"

#include "thermarover/cloud/pose_json.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::project {
namespace {

/// Metres. It keeps what is read within single precision.
constexpr double farthestView = 1e12;

/// JSON has no infinity, so an open end is left out.
Json limitsToJson(double least, double most) {
    Json json = Json::object();
    if (std::isfinite(least)) {
        json["least"] = least;
    }
    if (std::isfinite(most)) {
        json["most"] = most;
    }
    return json;
}

void readLimits(const JsonValue& json, double& least, double& most) {
    least = json.numberOr("least", -infinity);
    most = json.numberOr("most", infinity);
}

constexpr std::array<const char*, 3> cutAxisKeys{"x", "y", "z"};

} // namespace

Json savedViewToJson(const SavedView& saved) {
    const auto& [camera, cut] = saved.view;
    Json json{{"name", saved.name},
              {"target", camera.target},
              {"distance", camera.distance},
              {"azimuth", camera.azimuth},
              {"elevation", camera.elevation},
              {"orthographic", camera.orthographic},
              {"turn", cut.turn},
              {"pivot", cut.pivot},
              {"T_map_scan", toJson(saved.T_map_scan)}};
    for (int axis = 0; axis < 3; ++axis) {
        json[cutAxisKeys[axis]] = limitsToJson(cut.box.min[axis], cut.box.max[axis]);
    }
    if (cut.values) {
        json["values"] = limitsToJson(cut.values->least, cut.values->most);
        json["values"]["field"] = cut.values->field;
    }
    return json;
}

SavedView savedViewFromJson(const JsonValue& json) {
    const ViewCamera camera{.target = point3FromJson(json["target"], -farthestView, farthestView),
                            .distance = json["distance"].number(1e-6, farthestView),
                            .azimuth = json["azimuth"].number(),
                            .elevation = json["elevation"].number(-90, 90),
                            .orthographic = json["orthographic"].boolean()};
    Cut cut{.turn = json["turn"].number(), .pivot = point3FromJson(json["pivot"], -farthestView, farthestView)};
    for (int axis = 0; axis < 3; ++axis) {
        readLimits(json[cutAxisKeys[axis]], cut.box.min[axis], cut.box.max[axis]);
    }
    if (const auto values = json.find("values")) {
        ValueWindow& window = cut.values.emplace(ValueWindow{values->textOr("field")});
        readLimits(*values, window.least, window.most);
    }
    return {json["name"].text(), {camera, cut}, poseFromJson(json["T_map_scan"])};
}

Json keptMeasurementToJson(const KeptMeasurement& measurement) {
    return {{"name", measurement.name}, {"points", measurement.points}, {"area", measurement.isArea}};
}

KeptMeasurement keptMeasurementFromJson(const JsonValue& json) {
    KeptMeasurement measurement{.name = json["name"].text(), .isArea = json.booleanOr("area", false)};
    for (const JsonValue& point : json.items("points")) {
        measurement.points.push_back(point3FromJson(point, -farthestView, farthestView));
    }
    if (measurement.points.size() < 2) {
        json.fail("a measurement has fewer than two points", "Restore the project from a copy.");
    }
    return measurement;
}

} // namespace thermarover::project
