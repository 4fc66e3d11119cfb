#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/markers/marker_map.hpp"

namespace thermarover {

/// The options and the markers in one object (docs/formats.md).
Json toJson(const MarkerOptions& options, const MarkerMap& map);

MarkerOptions markerOptionsFromJson(const JsonValue& json);
MarkerMap markerMapFromJson(const JsonValue& json);

} // namespace thermarover
