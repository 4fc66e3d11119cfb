#pragma once

#include "thermarover/building_envelope/wall_values.hpp"

#include <set>

namespace thermarover {

/// The building, or the chosen room, as it stands today.
struct BuildingZones {
    std::vector<Zone> zones;
    std::vector<std::set<std::string>> rooms; ///< The ids of each zone's.
    /// Square metres of window, by what they were taken from.
    double modelledWindows = 0;
    double drawnWindows = 0;
    double assumedWindows = 0;
};

/// With aged layers, and with the U-values of `walls`. Throws InputError if there are no rooms.
BuildingZones zonesOf(const Project& project, const WallValues& walls = {});

} // namespace thermarover
