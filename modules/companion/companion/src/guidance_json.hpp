#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/guidance/guide.hpp"

namespace thermarover::companion {

Json poseToJson(const Network& network, const FloorPose& pose);
/// The message, the steps, and the ways behind and ahead.
Json guidanceToJson(const Guide& guide, const Narrator& narrator);

} // namespace thermarover::companion
