#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/thermal/camera.hpp"
#include "thermarover/thermal/conditions.hpp"
#include "thermarover/thermal/measurements.hpp"
#include "thermarover/thermal/radiometry.hpp"

/// As docs/formats.md describes them. Members that are absent keep the values of `fallback`.
namespace thermarover {

Json toJson(const Camera& camera);
Camera cameraFromJson(const JsonValue& json);

Json toJson(const Radiometry& radiometry);
Radiometry radiometryFromJson(const JsonValue& json, const Radiometry& fallback = {});

Json toJson(const SensorCurve& curve);
SensorCurve sensorCurveFromJson(const JsonValue& json);

Json toJson(const ImageShape& shape);
ImageShape imageShapeFromJson(const JsonValue& json);

Json toJson(const SurveyConditions& conditions);
SurveyConditions conditionsFromJson(const JsonValue& json, const SurveyConditions& fallback = {});

} // namespace thermarover
