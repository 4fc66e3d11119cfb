#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/floorplan/plan_model.hpp"

namespace thermarover::project {

/// Null for an empty one.
Json planModelToJson(const PlanModel& model);
PlanModel planModelFromJson(const JsonValue& json);

} // namespace thermarover::project
