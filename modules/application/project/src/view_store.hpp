#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/project/scan.hpp"

namespace thermarover::project {

Json savedViewToJson(const SavedView& saved);
SavedView savedViewFromJson(const JsonValue& json);

Json keptMeasurementToJson(const KeptMeasurement& measurement);
KeptMeasurement keptMeasurementFromJson(const JsonValue& json);

} // namespace thermarover::project
