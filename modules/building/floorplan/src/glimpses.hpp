#pragma once

#include "rooms.hpp"

namespace thermarover::floorplan {

/// Marks the regions that a robot's laser only saw into: the fans of beams behind doors and windows.
/// They are bordered by unknown space instead of walls, faint where the map has shades, and lead nowhere.
void markGlimpsedRegions(const Space& space, RoomMap& map);

} // namespace thermarover::floorplan
