#pragma once

#include "thermarover/architect_plans/layers.hpp"

namespace thermarover {

inline constexpr double fullTurn = 2 * std::numbers::pi;

/// Equal angles make a full turn.
double anticlockwiseSweep(double from, double to);

/// A corner of a polyline, with the bend of the segment that starts there.
struct DxfVertex {
    Point2 position;
    double bulge = 0; ///< The tangent of a quarter of the segment's angle: 0 if straight, 1 for a half circle.
    double startWidth = 0;
    double endWidth = 0;
};

/// Adds the segments of a polyline to `layer`, the straight ones as lines and the others as arcs.
void addDxfPolyline(const std::vector<DxfVertex>& vertices, bool closed, DrawingLayer& layer);

/// Points along a B-spline, whose weights are ignored. The control points themselves if the knots do not fit them.
Polyline splinePoints(const Polyline& controls, const std::vector<double>& knots, std::size_t degree);

} // namespace thermarover
