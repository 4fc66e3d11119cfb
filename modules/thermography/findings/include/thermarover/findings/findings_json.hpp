#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/findings/findings.hpp"

namespace thermarover {

Json toJson(const Finding& finding);
Finding findingFromJson(const JsonValue& json);

Json toJson(const DetectorOptions& options);
DetectorOptions detectorOptionsFromJson(const JsonValue& json);

} // namespace thermarover
