#include "curves.hpp"

#include "swings.hpp"

namespace thermarover {
namespace drawing {
namespace {

/// Metres by which a point may miss the circle, and by which one line may miss the end of the last.
constexpr double circleTolerance = 0.012;
constexpr double jointTolerance = 0.002;
/// A curve bends by less than this at each of its points, and a corner by more.
constexpr double sharpestBend = radians(32);
/// Any gentle curve of a basin fits some circle for a few degrees.
constexpr double leastFittedSweep = radians(24);

std::optional<CircularArc> arcThrough(std::span<const Point2> points, double tolerance) {
    const Point2 first = points.front();
    const Point2 middle = points[points.size() / 2] - first;
    const Point2 last = points.back() - first;
    const double turn = cross(middle, last);
    if (turn == 0) {
        return std::nullopt;
    }
    const Point2 centre = first + perpendicular(middle * dot(last, last) - last * dot(middle, middle)) / (2 * turn);
    const double radius = distance(centre, first);
    double sweep = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
        if (!(std::abs(distance(centre, points[i]) - radius) <= tolerance)) {
            return std::nullopt;
        }
        sweep += turnBetween(points[i - 1] - centre, points[i] - centre);
    }
    return CircularArc{centre, radius, std::atan2(first.y - centre.y, first.x - centre.x), sweep};
}

std::vector<Polyline> chained(const std::vector<Polyline>& lines, double tolerance) {
    std::vector<Polyline> chains;
    for (const Polyline& line : lines) {
        if (line.empty()) {
            continue;
        }
        if (chains.empty() || distance(chains.back().back(), line.front()) > tolerance) {
            chains.push_back({line.front()});
        }
        for (const Point2 point : line) {
            if (point != chains.back().back()) {
                chains.back().push_back(point);
            }
        }
    }
    return chains;
}

/// The index of the last point of the smooth stretch that begins at `first`.
std::size_t endOfCurve(const Polyline& line, std::size_t first) {
    constexpr double mostStepRatio = 4;
    std::size_t last = first + 1;
    for (; last + 1 < line.size(); ++last) {
        const Point2 step = line[last] - line[last - 1];
        const Point2 next = line[last + 1] - line[last];
        const auto [shorter, longer] = std::minmax({norm(step), norm(next)});
        if (angleBetween(step, next) > sharpestBend || longer > mostStepRatio * shorter) {
            break;
        }
    }
    return last;
}

/// The part of a segment within a box, by Liang and Barsky's clipping.
std::optional<Polyline> clipped(Point2 start, Point2 end, const Box2& box) {
    double from = 0;
    double until = 1;
    for (const auto axis : {&Point2::x, &Point2::y}) {
        const double step = end.*axis - start.*axis;
        if (step != 0) {
            const auto [enter, leave] =
                std::minmax({(box.min.*axis - start.*axis) / step, (box.max.*axis - start.*axis) / step});
            from = std::max(from, enter);
            until = std::min(until, leave);
        } else if (start.*axis < box.min.*axis || start.*axis > box.max.*axis) {
            return std::nullopt;
        }
    }
    if (!(from < until)) {
        return std::nullopt;
    }
    return Polyline{start + (end - start) * from, start + (end - start) * until};
}

} // namespace

void recoverSwings(DrawingLayer& layer, double metresPerUnit) {
    constexpr std::size_t leastCurvePoints = 4;
    std::vector<Polyline> straight;
    for (const Polyline& line : chained(layer.lines, jointTolerance / metresPerUnit)) {
        straight.push_back({line.front()});
        for (std::size_t first = 0, last = 0; first + 1 < line.size(); first = last) {
            last = endOfCurve(line, first);
            const auto stretch = std::span(line).subspan(first, last - first + 1);
            std::optional<CircularArc> arc;
            if (stretch.size() >= leastCurvePoints) {
                arc = arcThrough(stretch, circleTolerance / metresPerUnit);
            }
            if (arc && isSwing(arc->radius * metresPerUnit, arc->sweep) && std::abs(arc->sweep) > leastFittedSweep) {
                layer.arcs.push_back(*arc);
                straight.push_back({line[last]});
            } else {
                straight.back().insert(straight.back().end(), stretch.begin() + 1, stretch.end());
            }
        }
    }
    layer.lines = std::move(straight);
}

} // namespace drawing

void cropLayers(std::vector<DrawingLayer>& layers, const Box2& box) {
    for (DrawingLayer& layer : layers) {
        std::vector<Polyline> kept;
        for (const Polyline& line : layer.lines) {
            for (std::size_t i = 1; i < line.size(); ++i) {
                if (auto part = drawing::clipped(line[i - 1], line[i], box)) {
                    kept.push_back(std::move(*part));
                }
            }
        }
        layer.lines = std::move(kept);
        std::erase_if(layer.arcs, [&](const CircularArc& arc) { return !box.contains(arc.pointAt(0.5)); });
        std::erase_if(layer.texts, [&](const Lettering& text) { return !box.contains(text.centre); });
        std::erase_if(layer.symbols, [&](const DrawingSymbol& symbol) { return !box.contains(symbol.centre); });
        for (std::vector<Polyline>& area : layer.areas) {
            std::erase_if(area, [&](const Polyline& ring) {
                return std::ranges::none_of(ring, [&](Point2 point) { return box.contains(point); });
            });
            for (Polyline& ring : area) {
                for (Point2& point : ring) {
                    point = {std::clamp(point.x, box.min.x, box.max.x), std::clamp(point.y, box.min.y, box.max.y)};
                }
            }
        }
    }
}

} // namespace thermarover
