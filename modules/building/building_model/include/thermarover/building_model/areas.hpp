#pragma once

#include "thermarover/core/geometry.hpp"

/// Polygon arithmetic.
namespace thermarover::bim {

/// An area of the plan: closed rings, of which those inside another are holes.
using Shape = std::vector<Polyline>;

Shape unionOf(const std::vector<Shape>& shapes);
Shape differenceOf(const Shape& shape, const Shape& removed);
Shape intersectionOf(const Shape& first, const Shape& second);
/// Moves the edges outwards, or inwards for a negative distance. Corners stay sharp.
Shape grownBy(const Shape& shape, double distance);
/// The separate areas that a shape surrounds, each without the islands in it.
std::vector<Shape> areasEnclosedBy(const Shape& shape);
/// The parts of a shape that do not touch, each with its holes.
std::vector<Shape> piecesOf(const Shape& shape);

} // namespace thermarover::bim
