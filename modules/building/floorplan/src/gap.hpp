#pragma once

#include "space.hpp"

namespace thermarover::floorplan {

/// From a cupboard's door to a double one, in metres.
inline constexpr double narrowestDoor = 0.4;
inline constexpr double widestDoor = 2.1;

/// Values of a gap's `lesserWidening`. Below the first it is only a stretch of corridor.
inline constexpr double slightWidening = 1.15;
inline constexpr double strongWidening = 1.6;

/// The shape of a narrow place in the floor, which tells a door from a stretch of corridor.
struct Gap {
    double width = 0;
    Point2 across;             ///< The unit direction from jamb to jamb.
    int wallEnds = 0;          ///< How many of the two jambs are the end of a wall that points at the other.
    double lesserWidening = 0; ///< How many times wider the floor is a step away, on the side where it widens less.
    double greaterWidening = 0;
};

/// Measures the gap whose middle is at `centre`.
Gap measureGap(const Space& space, Point2 centre);

} // namespace thermarover::floorplan
