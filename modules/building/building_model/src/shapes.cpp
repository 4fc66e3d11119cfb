#include "shapes.hpp"

#include <polyclipping/clipper.hpp>

#include <algorithm>

namespace thermarover::bim {
namespace {

namespace clipper = ClipperLib;

/// Clipper works in whole numbers, and plans are kept to the millimetre.
constexpr double unitsPerMetre = 1000;
/// Faces that meet are rounded apart by up to a unit. Gaps of twice this many units are closed again.
constexpr double seamUnits = 2;

clipper::Paths toPaths(const Shape& shape) {
    clipper::Paths paths;
    for (const Polyline& ring : shape) {
        clipper::Path& path = paths.emplace_back();
        for (const Point2 point : ring) {
            path.emplace_back(std::llround(point.x * unitsPerMetre), std::llround(point.y * unitsPerMetre));
        }
    }
    return paths;
}

Shape toShape(clipper::Paths paths) {
    clipper::CleanPolygons(paths);
    Shape shape;
    for (const clipper::Path& path : paths) {
        Polyline ring;
        for (const clipper::IntPoint& point : path) {
            ring.push_back(Point2{static_cast<double>(point.X), static_cast<double>(point.Y)} / unitsPerMetre);
        }
        if (ring.size() >= 3) {
            shape.push_back(std::move(ring));
        }
    }
    return shape;
}

/// With outer rings anticlockwise and holes clockwise, whichever way they ran.
clipper::Paths toOrientedPaths(const Shape& shape) {
    clipper::Paths paths;
    clipper::SimplifyPolygons(toPaths(shape), paths, clipper::pftEvenOdd);
    return paths;
}

clipper::Paths offsetPaths(const clipper::Paths& paths, double units) {
    clipper::ClipperOffset offset;
    offset.AddPaths(paths, clipper::jtMiter, clipper::etClosedPolygon);
    clipper::Paths result;
    offset.Execute(result, units);
    return result;
}

} // namespace

void Interval::include(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
}

Interval heightsOf(const Face& face) {
    Interval heights;
    for (const auto& ring : face.rings) {
        for (const Vertex& vertex : ring) {
            heights.include(vertex.height);
        }
    }
    return heights;
}

Interval heightsOf(const Element& element) {
    Interval heights;
    for (const Face& face : element.faces) {
        const auto [low, high] = heightsOf(face);
        heights = {std::min(heights.low, low), std::max(heights.high, high)};
    }
    return heights;
}

Interval extentOf(const Element& element, Point2 direction) {
    Interval extent;
    for (const Face& face : element.faces) {
        for (const auto& ring : face.rings) {
            for (const Vertex& vertex : ring) {
                extent.include(dot(vertex.position, direction));
            }
        }
    }
    return extent;
}

Shape outlineOf(const Face& face) {
    Shape shape;
    for (const auto& ring : face.rings) {
        Polyline& line = shape.emplace_back();
        for (const Vertex& vertex : ring) {
            line.push_back(vertex.position);
        }
    }
    return shape;
}

Shape footprintOf(const Element& element, double height) {
    std::vector<Shape> outlines;
    for (const Face& face : element.faces) {
        if (heightsOf(face).low < height) {
            outlines.push_back(outlineOf(face));
        }
    }
    return unionOf(outlines);
}

Shape unionOf(const std::vector<Shape>& shapes) {
    clipper::Clipper merger;
    for (const Shape& shape : shapes) {
        merger.AddPaths(toOrientedPaths(shape), clipper::ptSubject, true);
    }
    clipper::Paths merged;
    merger.Execute(clipper::ctUnion, merged, clipper::pftNonZero);
    return toShape(offsetPaths(offsetPaths(merged, seamUnits), -seamUnits));
}

Shape differenceOf(const Shape& shape, const Shape& removed) {
    clipper::Clipper cutter;
    cutter.AddPaths(toPaths(shape), clipper::ptSubject, true);
    cutter.AddPaths(toPaths(removed), clipper::ptClip, true);
    clipper::Paths rest;
    cutter.Execute(clipper::ctDifference, rest);
    return toShape(rest);
}

Shape intersectionOf(const Shape& first, const Shape& second) {
    return differenceOf(first, differenceOf(first, second));
}

std::vector<Shape> piecesOf(const Shape& shape) {
    constexpr double margin = 1; // Metres round the shape, in which it then makes holes.
    const Box2 box = boundsOfShape(shape).grown(margin);
    if (shape.empty()) {
        return {};
    }
    return areasEnclosedBy(differenceOf(rectangleOf({1, 0}, {box.min.x, box.max.x}, {box.min.y, box.max.y}), shape));
}

Shape grownBy(const Shape& shape, double distance) {
    return toShape(offsetPaths(toOrientedPaths(shape), distance * unitsPerMetre));
}

std::vector<Shape> areasEnclosedBy(const Shape& shape) {
    clipper::Clipper sorter;
    sorter.AddPaths(toPaths(shape), clipper::ptSubject, true);
    clipper::PolyTree tree;
    sorter.Execute(clipper::ctUnion, tree);

    std::vector<Shape> areas;
    for (const clipper::PolyNode* node = tree.GetFirst(); node != nullptr; node = node->GetNext()) {
        if (node->IsHole()) {
            clipper::Paths rings{node->Contour};
            for (const clipper::PolyNode* island : node->Childs) {
                rings.push_back(island->Contour);
            }
            areas.push_back(toShape(rings));
        }
    }
    return areas;
}

Shape rectangleOf(Point2 direction, Interval along, Interval across) {
    const auto corner = [&](double a, double b) { return direction * a + perpendicular(direction) * b; };
    return {{corner(along.low, across.low), corner(along.high, across.low), corner(along.high, across.high),
             corner(along.low, across.high)}};
}

Box2 boundsOfShape(const Shape& shape) {
    Box2 bounds;
    for (const Polyline& ring : shape) {
        for (const Point2 point : ring) {
            bounds.include(point);
        }
    }
    return bounds;
}

} // namespace thermarover::bim
