#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/findings/findings.hpp"

namespace thermarover {

inline constexpr int greatestFindingNumber = 1'000'000'000;

Json toJson(const Review& review);
Review reviewFromJson(const JsonValue& json);

Json toJson(const Finding& finding);
Finding findingFromJson(const JsonValue& json);

Json toJson(const DetectorOptions& options);
DetectorOptions detectorOptionsFromJson(const JsonValue& json);

} // namespace thermarover
