#pragma once

#include "thermarover/building_model/areas.hpp"
#include "thermarover/building_model/model.hpp"

/// Measuring elements.
namespace thermarover::bim {

struct Interval {
    double low = infinity;
    double high = -infinity;

    double length() const { return high - low; }
    double middle() const { return (low + high) / 2; }
    bool overlaps(Interval other) const { return low < other.high && other.low < high; }
    void include(double value);
};

Interval heightsOf(const Face& face);
Interval heightsOf(const Element& element);
/// How far an element reaches along a direction of the plan.
Interval extentOf(const Element& element, Point2 direction);

/// A face as seen from above.
Shape outlineOf(const Face& face);
/// What an element covers as seen from above, counting only the faces that reach below `height`.
Shape footprintOf(const Element& element, double height = infinity);

/// The rectangle that spans these intervals along a direction and along its perpendicular.
Shape rectangleOf(Point2 direction, Interval along, Interval across);

Box2 boundsOfShape(const Shape& shape);

} // namespace thermarover::bim
