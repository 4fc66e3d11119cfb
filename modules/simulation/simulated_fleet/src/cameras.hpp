#pragma once

#include "world.hpp"

namespace thermarover::simulated {

/// What a robot's thermal camera shows: 160 x 120 pixels, with the barrel distortion, blur, noise, cool corners and
/// drifting offset of an uncooled one.
message::Thermogram thermogramAt(const World& world, const std::string& floor, const Pose2& robot, double time,
                                 std::mt19937_64& random);

/// What the colour camera beside it shows. It is not calibrated.
message::Picture photographAt(const World& world, const std::string& floor, const Pose2& robot);

} // namespace thermarover::simulated
