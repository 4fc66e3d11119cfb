#pragma once

#include "features.hpp"

namespace thermarover::registration {

/// Fast Global Registration (Zhou, Park and Koltun, 2016) on the mutual matches that pass its tuple test.
std::optional<Pose> fastGlobalRegistration(const Surface& source, const Surface& target,
                                           const std::vector<Match>& matches, std::uint64_t seed);

/// Up to `count` different poses by RANSAC, those with the most inliers first. Each is drawn from the matches that are
/// consistent with one seed match, so a symmetric room gives a pose for each of its symmetries.
std::vector<Pose> ransacPoses(const Surface& source, const Surface& target, const std::vector<Match>& matches,
                              std::size_t count, std::uint64_t seed);

/// The nine rotations by right angles about a room's three main directions, through its middle. They map a symmetric
/// room onto itself. There are none if the surface lacks two main directions at right angles.
std::vector<Pose> roomTurns(const Surface& room);

/// Two poses with a smaller `separation`, in voxels, count as the same.
inline constexpr float samePoseVoxels = 4;

/// The root mean square of how far apart two poses put a surface's points.
double separation(const Surface& source, const Pose& a, const Pose& b);

} // namespace thermarover::registration
