#include "alignment.hpp"

#include <numeric>
#include <set>

namespace thermarover::floorplan {
namespace {

/// In metres. The runs that are longer are corridors, and are laid before the doors and the rest.
constexpr double shortestCorridorRun = 2;
/// The sharpest turn within a run. A stroke that is shorter than twice the leeway has no sure direction.
constexpr double sharpestTurnInRun = radians(30);
constexpr double sharpestTurnIntoShortStroke = radians(60);
/// A run that is within this angle of a wall's direction is tried parallel to the wall.
constexpr double runSnapAngle = radians(25);
/// In leeways: how far from its trace such a parallel line may pass.
constexpr double mostParallelMisfit = 1.25;
/// In metres. A single stroke that is shorter, and parallel to no wall, is left as it is.
constexpr double shortestFittedStroke = 4;
/// The sine of the least angle at which two lines have a crossing that a spot can be slid to.
constexpr double leastCrossingSine = 0.25;

struct Line {
    Point2 point;
    Point2 direction;

    double offsetOf(Point2 other) const { return cross(direction, other - point); }
    Line shifted(double offset) const { return {point + perpendicular(direction) * offset, direction}; }
};

/// Strokes end to end that one straight line could replace.
struct Run {
    std::vector<int> spots;
    Polyline trace;
};

/// A run with the lines that it could lie on, the better first.
struct RunToAlign {
    Run run;
    std::vector<Line> lines;
};

/// The median offset ignores the dents that doors and side corridors make in a middle line.
Line lineThroughMiddle(const Polyline& points, Point2 direction) {
    const Line line{points.front(), direction};
    std::vector<double> offsets(points.size());
    std::transform(points.begin(), points.end(), offsets.begin(), [&](Point2 point) { return line.offsetOf(point); });
    const auto middle = offsets.begin() + std::ssize(offsets) / 2;
    std::nth_element(offsets.begin(), middle, offsets.end());
    return line.shifted(*middle);
}

/// The direction is the points' principal axis, as in a total least squares fit.
Line fitLine(const Polyline& points) {
    const Point2 mean = std::accumulate(points.begin(), points.end(), Point2{}) / static_cast<double>(points.size());
    Point2 doubled;
    for (const Point2 point : points) {
        const Point2 arm = point - mean;
        doubled = doubled + Point2{arm.x * arm.x - arm.y * arm.y, 2 * arm.x * arm.y};
    }
    return lineThroughMiddle(points, directionAt(std::atan2(doubled.y, doubled.x) / 2));
}

class Aligner {
public:
    Aligner(Sketch& sketch, const WallAxes& axes)
        : sketch_(sketch), axes_(axes), taken_(sketch.strokes().size()), linesOfSpot_(sketch.spots().size()) {}

    void alignAll() {
        std::vector<int> seeds(sketch_.strokes().size());
        std::iota(seeds.begin(), seeds.end(), 0);
        std::erase_if(seeds, [&](int stroke) { return sketch_.strokes()[stroke].removed; });
        std::stable_sort(seeds.begin(), seeds.end(),
                         [&](int a, int b) { return sketch_.lengthOf(a) > sketch_.lengthOf(b); });

        std::vector<RunToAlign> corridors;
        std::vector<RunToAlign> doors;
        std::vector<RunToAlign> others;
        for (const int seed : seeds) {
            const Sketch::Stroke& stroke = sketch_.strokes()[seed];
            if (stroke.opening >= 0) {
                const Opening& door = sketch_.rooms().openings[stroke.opening];
                doors.push_back({{{stroke.start, stroke.end}, stroke.trace}, {{door.centre, door.through}}});
            } else if (!taken_[seed]) {
                Run run = growRun(seed);
                std::vector<Line> lines = linesFor(run);
                const double span =
                    distance(sketch_.positionOf(run.spots.front()), sketch_.positionOf(run.spots.back()));
                if (span > shortestCorridorRun) {
                    corridors.push_back({std::move(run), std::move(lines)});
                } else {
                    others.push_back({std::move(run), std::move(lines)});
                }
            }
        }
        std::stable_sort(corridors.begin(), corridors.end(), [](const RunToAlign& a, const RunToAlign& b) {
            return a.run.trace.size() > b.run.trace.size();
        });
        for (const auto* group : {&corridors, &doors, &others}) {
            for (const auto& [run, lines] : *group) {
                align(run, lines);
            }
        }
    }

private:
    /// The greatest distance of a point from the line, in units of its leeway.
    double misfit(const Polyline& points, const Line& line) const {
        double worst = 0;
        for (const Point2 point : points) {
            worst = std::max(worst, std::abs(line.offsetOf(point)) / sketch_.leeway(point));
        }
        return worst;
    }

    Run growRun(int seed) {
        const Sketch::Stroke& stroke = sketch_.strokes()[seed];
        Run run{{stroke.start, stroke.end}, stroke.trace};
        taken_[seed] = true;
        for (int side = 0; side < 2; ++side) {
            while (extend(run)) {
            }
            std::reverse(run.spots.begin(), run.spots.end());
        }
        return run;
    }

    bool extend(Run& run) {
        const int tip = run.spots.back();
        const Point2 forward = sketch_.positionOf(tip) - sketch_.positionOf(run.spots.front());
        int best = -1;
        double leastTurn = infinity;
        for (const int index : sketch_.spots()[tip].strokes) {
            const Sketch::Stroke& stroke = sketch_.strokes()[index];
            const Point2 step = sketch_.positionOf(stroke.otherEnd(tip)) - sketch_.positionOf(tip);
            const double turn = angleBetween(forward, step);
            const bool isShort = norm(step) < 2 * sketch_.leeway(sketch_.positionOf(tip));
            const double allowed = isShort ? sharpestTurnIntoShortStroke : sharpestTurnInRun;
            if (taken_[index] || stroke.opening >= 0 || turn > std::min(allowed, leastTurn)) {
                continue;
            }
            Polyline joined = run.trace;
            joined.insert(joined.end(), stroke.trace.begin(), stroke.trace.end());
            if (misfit(joined, fitLine(joined)) <= 1) {
                best = index;
                leastTurn = turn;
            }
        }
        if (best >= 0) {
            const Sketch::Stroke& stroke = sketch_.strokes()[best];
            run.spots.push_back(stroke.otherEnd(tip));
            run.trace.insert(run.trace.end(), stroke.trace.begin(), stroke.trace.end());
            taken_[best] = true;
        }
        return best >= 0;
    }

    /// The lines that a run could lie on, the better first. A lone stroke across the walls' directions has none.
    std::vector<Line> linesFor(const Run& run) const {
        const Line fitted = fitLine(run.trace);
        std::vector<Line> lines;
        const double length = sketch_.space().cell * run.trace.size();
        if (const auto axis = axes_.snap(fitted.direction, runSnapAngle)) {
            const Line parallel = lineThroughMiddle(run.trace, *axis);
            // Over a long run even a small angle would lead visibly off the middle.
            constexpr double longRun = 12;          // metres
            constexpr double visibleMisfit = 0.85;  // leeways
            constexpr double mostMisfitRatio = 1.5; // of the parallel line to the fitted one
            const double off = misfit(run.trace, parallel);
            const bool askew =
                length > longRun && off > visibleMisfit && off > mostMisfitRatio * misfit(run.trace, fitted);
            if (off <= mostParallelMisfit && !askew) {
                lines.push_back(parallel);
            }
        }
        if (run.spots.size() > 2 || length > shortestFittedStroke) {
            lines.push_back(fitted);
        }
        return lines;
    }

    /// Where a spot goes to lie on `line` as well as on the lines it has been given; nothing if it cannot.
    std::optional<Point2> placeOn(int spot, const Line& line) const {
        const Point2 position = sketch_.positionOf(spot);
        const std::vector<Line>& given = linesOfSpot_[spot];
        const double offset = line.offsetOf(position);
        if (given.empty()) {
            return position - perpendicular(line.direction) * offset;
        }
        const double sine = cross(line.direction, given.front().direction);
        const bool crossing = given.size() == 1 && std::abs(sine) > leastCrossingSine;
        if (!crossing || std::abs(offset / sine) > 2 * sketch_.leeway(position) + 0.3) {
            return std::nullopt;
        }
        return position - given.front().direction * (offset / sine);
    }

    bool tryAlign(const std::vector<int>& spots, const Line& line) {
        std::vector<std::pair<int, Point2>> moves;
        for (const int spot : spots) {
            if (const auto place = placeOn(spot, line)) {
                moves.emplace_back(spot, *place);
            }
        }
        if (!sketch_.tryMove(moves)) {
            return false;
        }
        for (const auto& [spot, place] : moves) {
            linesOfSpot_[spot].push_back(line);
        }
        return true;
    }

    void align(const Run& run, const std::vector<Line>& lines) {
        for (const Line& line : lines) {
            const double step = sketch_.leeway(run.trace[run.trace.size() / 2]) / 4;
            std::vector<double> shifts{0, step, -step, 2 * step, -2 * step, 3 * step, -3 * step};
            // A spot that can move no more is better met than missed by a hair.
            for (const int spot : run.spots) {
                if (const double offset = line.offsetOf(sketch_.positionOf(spot));
                    !placeOn(spot, line) && std::abs(offset) < 3 * step) {
                    shifts.insert(shifts.begin(), offset);
                }
            }
            for (const double shift : shifts) {
                if (tryAlign(run.spots, line.shifted(shift))) {
                    return;
                }
            }
        }
        // An obstacle keeps part of the run off the line; the rest can still lie on it.
        if (!lines.empty() && run.spots.size() > 2) {
            for (const int spot : run.spots) {
                tryAlign({spot}, lines.back());
            }
        }
    }

    Sketch& sketch_;
    const WallAxes& axes_;
    std::vector<bool> taken_;
    std::vector<std::vector<Line>> linesOfSpot_;
};

} // namespace

void alignStrokes(Sketch& sketch, const WallAxes& axes) {
    Aligner(sketch, axes).alignAll();
}

} // namespace thermarover::floorplan
