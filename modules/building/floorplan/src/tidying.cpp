#include "tidying.hpp"

namespace thermarover::floorplan {
namespace {

/// In metres. Junctions nearer than this are one junction.
constexpr double shortestLane = 0.45;
/// In metres. A spot is never moved farther to its neighbour, unless the leeway is large.
constexpr double farthestContraction = 1.5;
/// A room's spot moves only to where the openness is this share of its own or more.
constexpr double leastCentralShare = 0.65;
/// A lane through a door stays within this angle of square to it.
constexpr double mostDoorSkew = radians(12);
/// A bend that is sharper than this is bypassed only within a share of the leeway.
constexpr double sharpBend = radians(30);
constexpr double sharpBendLeewayShare = 0.7;

bool isBend(const Sketch::Spot& spot) {
    return spot.strokes.size() == 2 && spot.room == noRegion;
}

/// Whether a spot is only there to be visited or to turn, so that it can go where its neighbour is.
bool givesWay(const Sketch& sketch, int spot, int neighbour, double length) {
    const Sketch::Spot& giving = sketch.spots()[spot];
    const Point2 there = sketch.positionOf(neighbour);
    if (giving.strokes.size() > 2 || length > std::max(farthestContraction, 2 * sketch.leeway(giving.position))) {
        return false;
    }
    if (giving.room == noRegion) {
        return giving.strokes.size() == 1 || length < sketch.leeway(giving.position);
    }
    const bool centralEnough =
        sketch.space().opennessAt(there) > leastCentralShare * sketch.space().opennessAt(giving.position);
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
    if (givesWay(sketch, stroke.start, stroke.end, length) && sketch.tryContract(index, end)) {
        return true;
    }
    if (givesWay(sketch, stroke.end, stroke.start, length) && sketch.tryContract(index, start)) {
        return true;
    }
    if (!tiny) {
        return false;
    }
    return sketch.tryContract(index, (start + end) / 2) || sketch.tryContract(index, start) ||
           sketch.tryContract(index, end);
}

bool bypassIfSlight(Sketch& sketch, int index) {
    const Sketch::Spot& spot = sketch.spots()[index];
    const Sketch::Stroke& first = sketch.strokes()[spot.strokes[0]];
    const Sketch::Stroke& second = sketch.strokes()[spot.strokes[1]];
    const Point2 start = sketch.positionOf(first.otherEnd(index));
    const Point2 end = sketch.positionOf(second.otherEnd(index));
    const double turn = angleBetween(spot.position - start, end - spot.position);
    const double away = distanceToSegment(spot.position, start, end);
    const int door = std::max(first.opening, second.opening);
    double allowed = sketch.leeway(spot.position);
    if (door >= 0) {
        const bool betweenDoors = first.opening >= 0 && second.opening >= 0;
        const Point2 through = sketch.rooms().openings[door].through;
        const double skew = std::asin(std::min(1.0, std::abs(cross(unit(end - start), through))));
        if (betweenDoors || skew >= mostDoorSkew) {
            return false;
        }
    } else if (turn >= sharpBend) {
        allowed *= sharpBendLeewayShare;
    }
    return away < allowed && sketch.tryBypass(index);
}

} // namespace

void tidySketch(Sketch& sketch) {
    bool changed = true;
    while (changed) {
        changed = false;
        for (int spot = 0; spot < std::ssize(sketch.spots()); ++spot) {
            if (isBend(sketch.spots()[spot]) && bypassIfSlight(sketch, spot)) {
                changed = true;
            }
        }
        for (int stroke = 0; stroke < std::ssize(sketch.strokes()); ++stroke) {
            if (!sketch.strokes()[stroke].removed && contractIfShort(sketch, stroke)) {
                changed = true;
            }
        }
    }
}

} // namespace thermarover::floorplan
