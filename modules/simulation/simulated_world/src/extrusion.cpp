#include "thermarover/simulated_world/box_world.hpp"

namespace thermarover {

namespace {

/// A ray's way through the cells along one axis.
struct GridWalk {
    GridWalk(double from, double way, double resolution)
        : cell(static_cast<int>(std::floor(from))),
          step(way > 0 ? 1 : -1),
          stride(resolution / std::max(std::abs(way), 1e-12)),
          next(stride * (way > 0 ? cell + 1 - from : from - cell)) {}

    /// Returns how far along the ray the new cell begins.
    double advance() {
        cell += step;
        return std::exchange(next, next + stride);
    }

    int cell;
    int step;
    double stride;
    double next;
};

} // namespace

std::optional<double> Extrusion::cast(Point2 start, Point2 direction, double limit) const {
    const Point2 along = T_world_grid.yaw == 0 ? Point2{1, 0} : directionAt(T_world_grid.yaw);
    const Point2 offset = (start - T_world_grid.position) / resolution;
    const std::array from{dot(offset, along), solid.height() - cross(along, offset)};
    const std::array way{dot(direction, along), -cross(along, direction)};
    // Two of these and no array, so that all stays in registers.
    GridWalk column(from[0], way[0], resolution);
    GridWalk row(from[1], way[1], resolution);
    for (double gone = 0; gone < limit; gone = column.next < row.next ? column.advance() : row.advance()) {
        if (!solid.contains(column.cell, row.cell) || solid(column.cell, row.cell) != 0) {
            return gone;
        }
    }
    return std::nullopt;
}

} // namespace thermarover
