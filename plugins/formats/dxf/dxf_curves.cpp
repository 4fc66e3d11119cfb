#include "dxf_curves.hpp"

#include <cmath>

namespace thermarover {
namespace {

constexpr double leastBulge = 1e-6;
constexpr std::size_t highestSplineDegree = 9;
constexpr int stepsPerKnotSpan = 8;

void addSegment(const DxfVertex& start, Point2 to, DrawingLayer& layer) {
    const Point2 from = start.position;
    const double bulge = start.bulge;
    if (std::abs(bulge) < leastBulge || from == to) {
        layer.lines.push_back({from, to});
        return;
    }
    const Point2 centre = (from + to) / 2 + perpendicular(to - from) * ((1 - bulge * bulge) / (4 * bulge));
    const double startAngle = std::atan2(from.y - centre.y, from.x - centre.x);
    layer.arcs.push_back({centre, distance(centre, from), startAngle, 4 * std::atan(bulge)});
}

/// De Boor's algorithm: the spline's point at a parameter `t` between the knots `span` and `span + 1`.
Point2 deBoor(const Polyline& controls, const std::vector<double>& knots, std::size_t degree, std::size_t span,
              double t) {
    Polyline points(controls.begin() + static_cast<std::ptrdiff_t>(span - degree),
                    controls.begin() + static_cast<std::ptrdiff_t>(span + 1));
    for (std::size_t level = 1; level <= degree; ++level) {
        for (std::size_t j = degree; j >= level; --j) {
            const double low = knots[j + span - degree];
            const double high = knots[j + 1 + span - level];
            points[j] = points[j - 1] + (points[j] - points[j - 1]) * ((t - low) / (high - low));
        }
    }
    return points.back();
}

} // namespace

double anticlockwiseSweep(double from, double to) {
    const double sweep = std::fmod(to - from, fullTurn);
    if (sweep > 1e-9) {
        return sweep;
    }
    return sweep + fullTurn;
}

void addDxfPolyline(const std::vector<DxfVertex>& vertices, bool closed, DrawingLayer& layer) {
    for (std::size_t i = 1; i < vertices.size(); ++i) {
        addSegment(vertices[i - 1], vertices[i].position, layer);
    }
    if (closed && !vertices.empty()) {
        addSegment(vertices.back(), vertices.front().position, layer);
    }
}

Polyline splinePoints(const Polyline& controls, const std::vector<double>& knots, std::size_t degree) {
    if (degree == 0 || degree > highestSplineDegree || controls.size() <= degree ||
        knots.size() != controls.size() + degree + 1) {
        return controls;
    }
    Polyline line;
    for (std::size_t span = degree; span < controls.size(); ++span) {
        if (!(knots[span + 1] > knots[span])) {
            continue;
        }
        for (int step = 0; step <= stepsPerKnotSpan; ++step) {
            const double t = std::lerp(knots[span], knots[span + 1], 1.0 * step / stepsPerKnotSpan);
            line.push_back(deBoor(controls, knots, degree, span, t));
        }
    }
    return line;
}

} // namespace thermarover
