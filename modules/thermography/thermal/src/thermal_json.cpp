#include "thermarover/thermal/thermal_json.hpp"

#include "thermarover/core/error.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

constexpr std::array<std::pair<const char*, double Radiometry::*>, 7> radiometryMembers{
    {{"emissivity", &Radiometry::emissivity},
     {"reflected_c", &Radiometry::reflected},
     {"distance", &Radiometry::distance},
     {"air_c", &Radiometry::air},
     {"humidity", &Radiometry::humidity},
     {"window_transmission", &Radiometry::windowTransmission},
     {"window_c", &Radiometry::window}}};

} // namespace

Json toJson(const Camera& camera) {
    Json json{
        {"fx", camera.fx}, {"fy", camera.fy}, {"cx", camera.cx}, {"cy", camera.cy}, {"distortion", camera.distortion}};
    if (camera.rational != Camera().rational) {
        json["distortion"].insert(json["distortion"].end(),
                                  {camera.rational[0], camera.rational[1], camera.rational[2]});
    }
    if (camera.fisheye) {
        json["fisheye"] = true;
    }
    return json;
}

Camera cameraFromJson(const JsonValue& json) {
    Camera camera{json["fx"].number(1, 1e7), json["fy"].number(1, 1e7), json["cx"].number(-1e6, 1e6),
                  json["cy"].number(-1e6, 1e6)};
    const std::vector<JsonValue> terms = json.items("distortion");
    for (std::size_t term = 0; term < terms.size(); ++term) {
        if (term < camera.distortion.size()) {
            camera.distortion[term] = terms[term].number(-1e6, 1e6);
        } else if (term < camera.distortion.size() + camera.rational.size()) {
            camera.rational[term - camera.distortion.size()] = terms[term].number(-1e6, 1e6);
        } else if (terms[term].number() != 0) {
            terms[term].fail("only the terms k1, k2, p1, p2 and k3 to k6 are understood",
                             "Calibrate the camera with those.");
        }
    }
    camera.fisheye = json.booleanOr("fisheye", false);
    return camera;
}

Json toJson(const Radiometry& radiometry) {
    Json json;
    for (const auto& [key, member] : radiometryMembers) {
        json[key] = radiometry.*member;
    }
    return json;
}

Radiometry radiometryFromJson(const JsonValue& json, const Radiometry& fallback) {
    Radiometry radiometry;
    for (const auto& [key, member] : radiometryMembers) {
        radiometry.*member = json.numberOr(key, fallback.*member);
    }
    try {
        requireUsable(radiometry);
    } catch (const InputError& error) {
        json.fail(error.cause(), error.remedy());
    }
    return radiometry;
}

Json toJson(const SensorCurve& curve) {
    return {{"r1", curve.r1},
            {"r2", curve.r2},
            {"b", curve.b},
            {"f", curve.f},
            {"o", curve.o},
            {"alpha1", curve.alpha[0]},
            {"alpha2", curve.alpha[1]},
            {"beta1", curve.beta[0]},
            {"beta2", curve.beta[1]},
            {"x", curve.x}};
}

SensorCurve sensorCurveFromJson(const JsonValue& json) {
    const auto at = [&](const char* key) { return json[key].number(); };
    return {at("r1"), at("r2"), at("b"), at("f"), at("o"), {at("alpha1"), at("alpha2")}, {at("beta1"), at("beta2")},
            at("x")};
}

Json toJson(const ImageShape& shape) {
    Json json{{"kind", imageShapeKindNames(shape.kind)}, {"from", shape.from}, {"to", shape.to}};
    if (!shape.corners.empty()) {
        json["corners"] = shape.corners;
    }
    if (shape.emissivity) {
        json["emissivity"] = *shape.emissivity;
    }
    if (shape.isReference) {
        json["reference"] = true;
    }
    if (!shape.note.empty()) {
        json["note"] = shape.note;
    }
    return json;
}

ImageShape imageShapeFromJson(const JsonValue& json) {
    const auto pixel = [](const JsonValue& value) {
        const Point2 point = value.point();
        return Pixel{static_cast<int>(std::clamp(point.x, 0.0, 1e6)), static_cast<int>(std::clamp(point.y, 0.0, 1e6))};
    };
    ImageShape shape{.kind = json["kind"].choice(imageShapeKindNames),
                     .from = pixel(json["from"]),
                     .to = pixel(json["to"]),
                     .isReference = json.booleanOr("reference", false),
                     .note = json.textOr("note")};
    std::ranges::transform(json.items("corners"), std::back_inserter(shape.corners), pixel);
    if (shape.kind == ImageShape::Kind::Polygon && shape.corners.empty()) {
        json.fail("a polygon has no corners", "Restore the file from a copy.");
    }
    if (const auto emissivity = json.find("emissivity")) {
        shape.emissivity = emissivity->number(0.01, 1);
    }
    return shape;
}

Json toJson(const SurveyConditions& conditions) {
    Json json = Json::object();
    for (const ConditionText& text : conditionTexts()) {
        json[text.key] = conditions.*text.member;
    }
    for (const ConditionNumber& number : conditionNumbers()) {
        json[number.key] = nullptr;
        if (const std::optional<double>& value = conditions.*number.member) {
            json[number.key] = *value;
        }
    }
    json["exterior"] = conditions.exterior;
    return json;
}

SurveyConditions conditionsFromJson(const JsonValue& json, const SurveyConditions& fallback) {
    SurveyConditions conditions = fallback;
    conditions.exterior = json.booleanOr("exterior", fallback.exterior);
    for (const ConditionText& text : conditionTexts()) {
        conditions.*text.member = json.textOr(text.key, fallback.*text.member);
    }
    for (const ConditionNumber& number : conditionNumbers()) {
        if (const auto value = json.find(number.key)) {
            conditions.*number.member = value->number(number.least, number.most);
        }
    }
    return conditions;
}

} // namespace thermarover
