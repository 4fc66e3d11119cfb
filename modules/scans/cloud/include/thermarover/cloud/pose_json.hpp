#pragma once

#include "thermarover/cloud/pose3.hpp"
#include "thermarover/core/json.hpp"

namespace thermarover {

/// Four rows of four.
Json toJson(const Pose3& pose);
Pose3 poseFromJson(const JsonValue& json);

} // namespace thermarover
