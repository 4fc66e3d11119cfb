#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/energy/retrofit.hpp"

namespace thermarover::project {

Json retrofitToJson(RetrofitSettings settings);
RetrofitSettings retrofitFromJson(const JsonValue& json);

} // namespace thermarover::project
