#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/project/scan.hpp"

namespace thermarover {

Json toJson(const Calibration& calibration);
Calibration calibrationFromJson(const JsonValue& json);

} // namespace thermarover
