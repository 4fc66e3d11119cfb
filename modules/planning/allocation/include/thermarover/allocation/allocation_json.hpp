#pragma once

#include "thermarover/allocation/allocation.hpp"
#include "thermarover/core/json.hpp"

namespace thermarover {

Json toJson(const Round& round);
/// The round gives the robots their names.
Json toJson(const Allocation& allocation, const Round& round);

/// These throw InputError at a wrong value, or at a node that `network` does not have.
Round roundFromJson(const JsonValue& json, const Network& network);
Allocation allocationFromJson(const JsonValue& json, const Network& network);

} // namespace thermarover
