#include "watershed.hpp"

#include "opencv_view.hpp"

#include <unordered_set>

namespace thermarover::floorplan {

Watershed floodOpenness(const Space& space) {
    const Grid<float>& height = space.openness;
    const auto offsets = neighbourOffsets(height);
    const std::vector<int> order = cellsInRisingOrder(height, 0, space.cell);
    Watershed result{.labels = {height.width(), height.height(), noRegion}};
    std::unordered_set<std::uint64_t> joined;

    for (auto next = order.rbegin(); next != order.rend(); ++next) {
        const int cell = *next;
        // A wall one cell thick may run diagonally, so corners count only where no wall touches them.
        const int stride = height[cell] > space.cell ? 1 : 2;
        int basin = noRegion;
        double steepest = -infinity;
        for (int side = 0; side < 8; side += stride) {
            const int neighbour = cell + offsets[side];
            double slope = height[neighbour] - height[cell];
            if (side % 2 != 0) {
                slope *= std::numbers::sqrt2 / 2;
            }
            if (result.labels[neighbour] != noRegion && slope > steepest) {
                steepest = slope;
                basin = result.labels[neighbour];
            }
        }
        if (basin == noRegion) {
            basin = static_cast<int>(result.basins.size());
            result.basins.emplace_back();
        }
        result.labels[cell] = basin;
        result.basins[basin].addCell(height[cell], space.cell * space.cell);
        for (int side = 0; side < 8; side += stride) {
            const int other = result.labels[cell + offsets[side]];
            if (other != noRegion && other != basin) {
                const auto [low, high] = std::minmax(basin, other);
                if (joined.insert(static_cast<std::uint64_t>(low) << 32U | high).second) {
                    result.passes.push_back({basin, other, cell});
                }
            }
        }
    }
    return result;
}

} // namespace thermarover::floorplan
