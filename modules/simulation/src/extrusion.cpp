#include "thermarover/simulation/box_world.hpp"

namespace thermarover {

std::optional<double> Extrusion::cast(Point2 start, Point2 direction, double limit) const {
    const Point2 along = T_world_grid.yaw == 0 ? Point2{1, 0} : directionAt(T_world_grid.yaw);
    const Point2 offset = (start - T_world_grid.position) / resolution;
    const std::array from{dot(offset, along), solid.height() - cross(along, offset)};
    const std::array way{dot(direction, along), -cross(along, direction)};
    std::array<int, 2> cell{};
    std::array<double, 2> next{};
    std::array<double, 2> stride{};
    for (int axis = 0; axis < 2; ++axis) {
        cell[axis] = static_cast<int>(std::floor(from[axis]));
        stride[axis] = resolution / std::max(std::abs(way[axis]), 1e-12);
        next[axis] = stride[axis] * (way[axis] > 0 ? cell[axis] + 1 - from[axis] : from[axis] - cell[axis]);
    }
    for (double gone = 0; gone < limit;) {
        if (!solid.contains(cell[0], cell[1]) || solid(cell[0], cell[1]) != 0) {
            return gone;
        }
        const int axis = next[0] < next[1] ? 0 : 1;
        gone = std::exchange(next[axis], next[axis] + stride[axis]);
        cell[axis] += way[axis] > 0 ? 1 : -1;
    }
    return std::nullopt;
}

} // namespace thermarover
