#pragma once

#include "support/common/files.hpp"

#include "thermarover/simulated_world/box_world.hpp"

/// Rooms and scans whose right answers are known by construction.
namespace thermarover::test {

/// 8 by 6 by 3 m from the origin, with a cupboard, a desk, a pillar and a box.
BoxWorld furnishedRoom();

/// A level scanner 1.5 m above the floor.
Pose3 standpoint(double x, double y, double heading = 0);

/// What a depth camera with a view of 58 by 44 degrees measures, in its own frame: z ahead and y down.
PointCloud depthCameraScan(const BoxWorld& world, const Pose3& T_world_camera, std::uint64_t seed = 1);

/// Matches a pose that is within `metres` and `angle` degrees of the wanted one.
testing::Matcher<Pose3> isNearPose(const Pose3& wanted, double metres, double angle);

/// That room's temperature where nothing is wrong: warmer upwards and towards +x.
double soundTemperature(const Point3& point);

/// Its surfaces as seen from two standpoints, in its own frame, with each box's kelvin added within it and 0.15 K of
/// noise.
PointCloud thermalRoom(const std::vector<std::pair<Box3, double>>& faults, std::size_t points = 300'000,
                       std::uint64_t seed = 1);

/// The experiment of Lakaemper and Latecki: 7,000 points on two long walls and a corner of two short ones, which
/// face along x, y, x and y.
PointCloud fourWalls(double noise, std::uint64_t seed, std::vector<int>* walls = nullptr);

} // namespace thermarover::test
