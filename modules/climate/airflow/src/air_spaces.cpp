#include "air_spaces.hpp"

#include "thermarover/core/error.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover::airflow {

double gridYawAlong(Point2 direction) {
    return std::remainder(std::atan2(direction.y, direction.x), radians(90));
}

AirGrid gridOverBox(const Box2& box, double yaw, double elevation, double height, double cellSize) {
    const auto cellsAlong = [&](double length) {
        return static_cast<int>(std::clamp(std::round(length / cellSize), 2.0, 1e6));
    };
    const Point3 size{box.size().x, box.size().y, height};
    const Index3 count{cellsAlong(size[0]), cellsAlong(size[1]), cellsAlong(size[2])};
    const Pose3 T_map_grid = Pose3::about(2, yaw) * Pose3{.translation = {box.min.x, box.min.y, elevation}};
    return {count, size, T_map_grid};
}

Point2 planPositionOf(const AirGrid& grid, const Index3& cell) {
    const Point3 point = grid.T_map_grid * grid.positionOf(cell);
    return {point[0], point[1]};
}

DisjointSets connectedSpaces(const AirGrid& grid, std::initializer_list<int> sides) {
    DisjointSets spaces(grid.air().size());
    for (const Index3& cell : grid.air()) {
        for (const int side : sides) {
            const Index3 neighbour = beyond({cell, side});
            if (grid.isAir(neighbour)) {
                spaces.join(grid.numberOf(cell), grid.numberOf(neighbour));
            }
        }
    }
    return spaces;
}

void keepLargestSpace(AirGrid& grid) {
    constexpr std::size_t minCells = 2 * 2 * 2;
    if (grid.air().size() < minCells) {
        throw NoSolution("the room has hardly any air at this cell size", "Choose smaller cells, or another room.");
    }
    DisjointSets spaces = connectedSpaces(grid, {AirFace::maxX, AirFace::maxY, AirFace::maxZ});
    std::vector<int> sizes(grid.air().size());
    for (int cell = 0; cell < std::ssize(sizes); ++cell) {
        ++sizes[spaces.find(cell)];
    }
    const auto largest = std::ranges::max_element(sizes) - sizes.begin();
    grid.setAir([&](const Index3& cell) { return grid.isAir(cell) && spaces.find(grid.numberOf(cell)) == largest; });
}

} // namespace thermarover::airflow
