#pragma once

#include "thermarover/simulated_world/box_world.hpp"

#include <string>

/// A simulated VLP-16, as packets.
namespace thermarover::test {

/// Two seconds before the hour, when a lidar's clock starts again.
inline constexpr double lidarEpoch = 1'800'003'598;
inline constexpr double packetTime = 24 * 55.296e-6;

struct LidarWalk {
    BoxWorld world;
    std::function<Pose3(double time)> poseAt = [](double) { return Pose3{.translation = {2, 2, 0.8}}; };
    double seconds = 1;
    std::function<std::optional<Box3>(double time)> personAt;
    std::function<double(double time)> rangeScale;
    double noise = 0.015;
    double range = 100;
    int product = 0x22;
};

/// A corridor of 4 m round a core, 22 by 14 m in all, with cupboards and pillars.
BoxWorld ringCorridor();
/// The pose anticlockwise along its middle from (4, 2), rocking by `sway` degrees. One lap is 52.6 m.
Pose3 alongRing(double metres, double time, double sway = 5);

std::vector<std::string> packetsOf(const LidarWalk& walk);
std::string pcapOf(const std::vector<std::string>& packets);

} // namespace thermarover::test
