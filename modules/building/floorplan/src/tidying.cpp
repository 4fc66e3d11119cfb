#include "tidying.hpp"

namespace thermarover::floorplan {
namespace {

/// Junctions nearer than this are one junction.
constexpr double shortestLane = 0.45;

bool isBend(const Sketch::Spot& spot) {
    return spot.strokes.size() == 2 && spot.room == noRegion;
}

/// Whether a spot is only there to be visited or to turn, so that it can go where its neighbour is.
bool givesWay(const Sketch& sketch, int spot, int neighbour, double length) {
    const Sketch::Spot& giving = sketch.spots()[spot];
    const Point2 there = sketch.positionOf(neighbour);
    if (giving.strokes.size() > 2 || length > std::max(1.5, 2 * sketch.leeway(giving.position))) {
        return false;
    }
    if (giving.room == noRegion) {
        return giving.strokes.size() == 1 || length < sketch.leeway(giving.position);
    }
    const bool centralEnough = sketch.space().opennessAt(there) > 0.65 * sketch.space().opennessAt(giving.position);
    return centralEnough && (giving.strokes.size() == 1 || sketch.spots()[neighbour].strokes.size() > 2 ||
                             length < sketch.leeway(giving.position));
}

bool contractIfShort(Sketch& sketch, int index) {
    const Sketch::Stroke stroke = sketch.strokes()[index];
    const Point2 start = sketch.positionOf(stroke.start);
    const Point2 end = sketch.positionOf(stroke.end);
    const double length = distance(start, end);
    // Sliding two junctions along a corridor can swap them.
    const bool swapped = dot(end - start, stroke.trace.back() - stroke.trace.front()) < 0;
    const bool tiny =
        length < std::max(shortestLane, 0.6 * std::min(sketch.leeway(start), sketch.leeway(end))) || swapped;
    if (stroke.opening >= 0 && !tiny) {
        return false;
    }
    return (givesWay(sketch, stroke.start, stroke.end, length) && sketch.tryContract(index, end)) ||
           (givesWay(sketch, stroke.end, stroke.start, length) && sketch.tryContract(index, start)) ||
           (tiny && (sketch.tryContract(index, (start + end) / 2) || sketch.tryContract(index, start) ||
                     sketch.tryContract(index, end)));
}

bool bypassIfSlight(Sketch& sketch, int index) {
    const Sketch::Spot& spot = sketch.spots()[index];
    const Sketch::Stroke& first = sketch.strokes()[spot.strokes[0]];
    const Sketch::Stroke& second = sketch.strokes()[spot.strokes[1]];
    const Point2 start = sketch.positionOf(first.across(index));
    const Point2 end = sketch.positionOf(second.across(index));
    const double turn = angleBetween(spot.position - start, end - spot.position);
    const double away = distanceToSegment(spot.position, start, end);
    const int door = std::max(first.opening, second.opening);
    if (door >= 0) {
        const double skew =
            std::asin(std::min(1.0, std::abs(cross(unit(end - start), sketch.rooms().openings[door].through))));
        return std::min(first.opening, second.opening) < 0 && skew < radians(12) &&
               away < sketch.leeway(spot.position) && sketch.tryBypass(index);
    }
    return away < sketch.leeway(spot.position) * (turn < radians(30) ? 1 : 0.7) && sketch.tryBypass(index);
}

} // namespace

void tidySketch(Sketch& sketch) {
    for (bool changed = true; changed;) {
        changed = false;
        for (int spot = 0; spot < std::ssize(sketch.spots()); ++spot) {
            changed = (isBend(sketch.spots()[spot]) && bypassIfSlight(sketch, spot)) || changed;
        }
        for (int stroke = 0; stroke < std::ssize(sketch.strokes()); ++stroke) {
            changed = (!sketch.strokes()[stroke].removed && contractIfShort(sketch, stroke)) || changed;
        }
    }
}

} // namespace thermarover::floorplan
