#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/project/work_order.hpp"

namespace thermarover::project {

Json workOrderToJson(const WorkOrder& order);
WorkOrder workOrderFromJson(const JsonValue& json);

} // namespace thermarover::project
