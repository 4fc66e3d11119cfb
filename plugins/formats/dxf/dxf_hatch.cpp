#include "dxf_hatch.hpp"

#include "dxf_curves.hpp"

#include "thermarover/core/text.hpp"

#include <algorithm>
#include <utility>

namespace thermarover {
namespace {

enum HatchCode {
    X = 10,
    SecondX = 11,
    Y = 20,
    SecondY = 21,
    Radius = 40,
    Bulge = 42,
    StartAngle = 50,
    EndAngle = 51,
    EdgeType = 72,
    Anticlockwise = 73,
    Style = 75,
    LoopType = 92,
    NormalZ = 230
};
enum HatchEdge { PolylineEdge = 0, LineEdge = 1, ArcEdge = 2, EllipseEdge = 3, SplineEdge = 4 };

/// Turns the groups of one boundary loop into its points.
class LoopReader {
public:
    explicit LoopReader(bool isPolyline) : isPolyline_(isPolyline) {}

    void take(int code, double value) {
        const bool pointsCount = edge_ == PolylineEdge || edge_ == LineEdge || edge_ == SplineEdge;
        if (code == EdgeType && !isPolyline_) {
            edge_ = static_cast<int>(std::clamp(value, 1.0, 9.0));
        } else if (code == X || code == SecondX) {
            x_ = value;
        } else if ((code == Y && pointsCount) || (code == SecondY && edge_ == LineEdge)) {
            addVertex({x_, value});
        } else if (code == Bulge && isPolyline_) {
            bulge_ = value;
        } else if (edge_ == ArcEdge || edge_ == EllipseEdge) {
            takeForArc(code, value);
        }
    }

    Polyline finish() && {
        if (!points_.empty()) {
            addVertex(points_.front());
        }
        return std::move(points_);
    }

private:
    void addVertex(Point2 point) {
        if (!points_.empty()) {
            DrawingLayer segment;
            addDxfPolyline({{points_.back(), std::exchange(bulge_, 0)}, {point}}, false, segment);
            for (const CircularArc& arc : segment.arcs) {
                std::ranges::copy(arc.points(), std::back_inserter(points_));
            }
        }
        points_.push_back(point);
    }

    void takeForArc(int code, double value) {
        if (code == Y) {
            arc_.centre = {x_, value};
        } else if (code == SecondY) {
            majorAxis_ = {x_, value};
        } else if (code == Radius) {
            arc_.radius = value; // Of an ellipse, the ratio of its axes.
        } else if (code == StartAngle) {
            arc_.start = radians(value);
        } else if (code == EndAngle) {
            arc_.sweep = anticlockwiseSweep(arc_.start, radians(value));
        } else if (code == Anticlockwise && std::isfinite(arc_.sweep)) {
            // The angles of a clockwise arc are counted clockwise too.
            const double sense = value != 0 ? 1 : -1;
            if (edge_ == ArcEdge) {
                const CircularArc arc{arc_.centre, arc_.radius, sense * arc_.start, sense * arc_.sweep};
                std::ranges::copy(arc.points(), std::back_inserter(points_));
                return;
            }
            for (const Point2 towards : CircularArc{{}, 1, sense * arc_.start, sense * arc_.sweep}.points()) {
                // These angles are true ones, and not the ellipse's parameter.
                const Point2 onCircle = directionAt(std::atan2(towards.y, arc_.radius * towards.x));
                points_.push_back(arc_.centre + majorAxis_ * onCircle.x +
                                  perpendicular(majorAxis_) * (arc_.radius * onCircle.y));
            }
        }
    }

    bool isPolyline_;
    int edge_ = PolylineEdge;
    double x_ = 0;
    double bulge_ = 0;
    CircularArc arc_;
    Point2 majorAxis_;
    Polyline points_;
};

} // namespace

std::vector<Polyline> ringsOfHatch(const std::vector<DxfGroup>& groups) {
    constexpr int polylineFlag = 2;
    constexpr double largestValue = 1e13;
    std::vector<LoopReader> loops;
    bool mirrored = false;
    for (const DxfGroup& group : groups) {
        const double value = parseNumber(group.value).value_or(0);
        if (group.code == Style) {
            break; // The pattern and the seed points follow, which use the same codes.
        }
        if (!(std::abs(value) < largestValue)) {
            continue;
        }
        if (group.code == NormalZ) {
            mirrored = value < 0;
        } else if (group.code == LoopType) {
            loops.emplace_back((static_cast<long long>(value) & polylineFlag) != 0);
        } else if (!loops.empty()) {
            loops.back().take(group.code, value);
        }
    }
    std::vector<Polyline> rings;
    for (LoopReader& loop : loops) {
        for (Point2& point : rings.emplace_back(std::move(loop).finish())) {
            if (mirrored) {
                point.x = -point.x;
            }
        }
    }
    return rings;
}

} // namespace thermarover
