#pragma once

#include "space.hpp"

namespace thermarover::floorplan {

inline constexpr int noRegion = -1;

/// The floor round one local maximum of the openness.
struct Basin {
    double peak = 0;
    double area = 0;
    double volume = 0; ///< The openness summed over the area.

    /// Exact for a corridor, and two thirds of the truth for a square room.
    double typicalWidth() const { return 4 * volume / area; }

    void addCell(double openness, double cellArea) { absorb({openness, cellArea, openness * cellArea}); }
    void absorb(const Basin& other) { *this = {std::max(peak, other.peak), area + other.area, volume + other.volume}; }
};

/// The widest place on the border of two basins.
struct Pass {
    int first = 0;
    int second = 0;
    int cell = 0;
};

struct Watershed {
    Grid<int> labels; ///< Each cell's basin, or noRegion.
    std::vector<Basin> basins;
    std::vector<Pass> passes; ///< The widest first.
};

/// Gives each cell of the floor to the maximum of the openness that steepest ascent leads to.
Watershed floodOpenness(const Space& space);

} // namespace thermarover::floorplan
