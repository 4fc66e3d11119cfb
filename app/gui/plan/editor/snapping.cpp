#include "gui/plan/editor/snapping.hpp"

namespace thermarover::gui {

void Snap::paint(Canvas& canvas) const {
    for (const Polyline& guide : guides) {
        canvas.line(guide, canvas.colours().selection, 1, Qt::DashLine);
    }
}

Snap snapped(const Document& document, const Pointer& pointer, const std::set<std::string>& moving,
             const Polyline& neighbours) {
    // In multiples of the pointer's reach: how far a point is moved at most, and how far away a node still attracts.
    constexpr double pullDistance = 0.7;
    constexpr double attractionRange = 25;
    const Point2 wanted = pointer.position;
    const double pull = pullDistance * pointer.reach;
    Snap snap{wanted};
    if (pointer.modifiers.testFlag(Qt::ControlModifier)) {
        return snap;
    }
    Polyline magnets = neighbours;
    for (const Node& node : document.project().network.nodes) {
        if (node.floor == document.currentFloor()->id && !moving.contains(node.id) &&
            distance(node.position, wanted) < attractionRange * pointer.reach) {
            magnets.push_back(node.position);
        }
    }
    Polyline attracting;
    for (double Point2::*axis : {&Point2::x, &Point2::y}) {
        const auto magnet = std::find_if(magnets.begin(), magnets.end(),
                                         [&](Point2 point) { return std::abs(point.*axis - wanted.*axis) < pull; });
        if (magnet != magnets.end()) {
            snap.position.*axis = (*magnet).*axis;
            attracting.push_back(*magnet);
        }
    }
    for (const Point2 magnet : attracting) {
        snap.guides.push_back({magnet, snap.position});
    }
    const bool heldOnBothAxes = attracting.size() == 2;
    if (heldOnBothAxes) {
        return snap;
    }
    // In a building that is not square to the map, this is what keeps a corridor straight.
    for (std::size_t i = 0; i < neighbours.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            if (distanceToSegment(snap.position, neighbours[i], neighbours[j]) < pull) {
                return {nearestOnSegment(snap.position, neighbours[i], neighbours[j]),
                        {{neighbours[i], neighbours[j]}}};
            }
        }
    }
    return snap;
}

} // namespace thermarover::gui
