#pragma once

#include "trails.hpp"

#include "thermarover/core/progress.hpp"

namespace thermarover::floorplan {

/// For each region, the skeleton vertex at which it is visited, or -1 if the robot cannot get in.
std::vector<int> chooseRoomVertices(const Skeleton& skeleton, const Space& space, const RoomMap& rooms);

/// Chooses the ways that have a purpose: to each room, to the far ends of corridors and halls, through each door, and
/// round loops that save a long way. Nothing else is drawn, so noise and furniture leave no spurs.
Trails chooseTrails(const Skeleton& skeleton, const Space& space, const RoomMap& rooms,
                    const std::vector<int>& roomVertices, const Progress& progress);

} // namespace thermarover::floorplan
