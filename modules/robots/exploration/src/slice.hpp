#pragma once

#include "layer.hpp"

#include "thermarover/cloud/pose3.hpp"

namespace thermarover::exploration {

/// A scan between two heights, as the nearest return in each direction.
struct Slice {
    Polyline polygon;               ///< The measurement polygon, which ends at the range where nothing returns.
    std::vector<Polyline> surfaces; ///< Its real edges. All others are jump edges.
};

Slice sliceOf(std::span<const Point3> points, Point2 eye, double low, double high, double range);

/// Sets the cells just behind a slice's surfaces.
void drawSurfaces(Mask& mask, const Slice& slice, Point2 eye);

/// The middle of the cell behind a surface, so that noise does not narrow the doors.
inline Point2 justBehind(Point2 surface, Point2 eye) {
    return surface + unit(surface - eye) * (cellSize / 2);
}

} // namespace thermarover::exploration
