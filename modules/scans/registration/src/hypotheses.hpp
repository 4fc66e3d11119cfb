#pragma once

#include "features.hpp"

namespace thermarover::registration {

/// Fast Global Registration (Zhou, Park and Koltun, 2016) on the mutual matches that pass its tuple test.
std::optional<Pose> fastGlobalPose(const Surface& source, const Surface& target, const std::vector<Match>& matches,
                                   std::uint64_t seed);

/// Up to `count` different poses by sample consensus, each among the matches that agree with one of them, those with
/// the most inliers first. A symmetric room gives one for each of its symmetries.
std::vector<Pose> consensusPoses(const Surface& source, const Surface& target, const std::vector<Match>& matches,
                                 std::size_t count, std::uint64_t seed);

/// The nine turns by right angles about the middle of a room and its three main directions. They lay a room that is
/// symmetric on itself. None if the surface has no two such directions.
std::vector<Pose> roomTurns(const Surface& room);

/// The root mean square of how far apart two poses put a surface's points.
double separation(const Surface& source, const Pose& a, const Pose& b);

} // namespace thermarover::registration
