#pragma once

#include "thermarover/cloud/pose3.hpp"
#include "thermarover/core/json.hpp"

namespace thermarover {

/// Four rows of four.
Json toJson(const Pose3& pose);
Pose3 poseFromJson(const JsonValue& json);

/// A list of three numbers within the limits.
Point3 point3FromJson(const JsonValue& json, double least = -infinity, double most = infinity);

} // namespace thermarover
