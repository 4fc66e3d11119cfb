#include "thermarover/simulated_world/box_world.hpp"

namespace thermarover {

namespace {

/// A ray's way through the cells along one axis.
struct GridWalk {
    GridWalk(double from, double way, double resolution)
        : cell(static_cast<int>(std::floor(from))), stride(resolution / std::max(std::abs(way), 1e-12)) {
        if (way > 0) {
            step = 1;
            next = stride * (cell + 1 - from);
        } else {
            step = -1;
            next = stride * (from - cell);
        }
    }

    /// Returns how far along the ray the new cell begins.
    double advance() {
        cell += step;
        return std::exchange(next, next + stride);
    }

    int cell;
    int step = 0;
    double stride;
    double next = 0;
};

} // namespace

std::optional<double> Extrusion::cast(Point2 start, Point2 direction, double limit) const {
    // Most plans are not rotated, which saves a sine and a cosine for each ray.
    Point2 along{1, 0};
    if (T_world_grid.yaw != 0) {
        along = directionAt(T_world_grid.yaw);
    }
    const Point2 offset = (start - T_world_grid.position) / resolution;
    const std::array from{dot(offset, along), solid.height() - cross(along, offset)};
    const std::array way{dot(direction, along), -cross(along, direction)};
    // Two of these and no array, so that all stays in registers.
    GridWalk column(from[0], way[0], resolution);
    GridWalk row(from[1], way[1], resolution);
    double gone = 0;
    while (gone < limit) {
        if (!solid.contains(column.cell, row.cell) || solid(column.cell, row.cell) != 0) {
            return gone;
        }
        if (column.next < row.next) {
            gone = column.advance();
        } else {
            gone = row.advance();
        }
    }
    return std::nullopt;
}

} // namespace thermarover
