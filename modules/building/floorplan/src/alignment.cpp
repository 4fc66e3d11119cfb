#include "alignment.hpp"

#include <numeric>
#include <set>

namespace thermarover::floorplan {
namespace {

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

/// The median offset ignores the dents that doors and side corridors make in a middle line.
Line lineThroughMiddle(const Polyline& points, Point2 direction) {
    const Line line{points.front(), direction};
    std::vector<double> offsets(points.size());
    std::transform(points.begin(), points.end(), offsets.begin(), [&](Point2 point) { return line.offsetOf(point); });
    const auto middle = offsets.begin() + std::ssize(offsets) / 2;
    std::nth_element(offsets.begin(), middle, offsets.end());
    return line.shifted(*middle);
}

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
        : sketch_(sketch), axes_(axes), taken_(sketch.strokes().size()), rulings_(sketch.spots().size()) {}

    void alignAll() {
        std::vector<int> seeds(sketch_.strokes().size());
        std::iota(seeds.begin(), seeds.end(), 0);
        std::erase_if(seeds, [&](int stroke) { return sketch_.strokes()[stroke].removed; });
        std::stable_sort(seeds.begin(), seeds.end(),
                         [&](int a, int b) { return sketch_.lengthOf(a) > sketch_.lengthOf(b); });

        std::vector<std::pair<Run, std::vector<Line>>> corridors;
        std::vector<std::pair<Run, std::vector<Line>>> doors;
        std::vector<std::pair<Run, std::vector<Line>>> others;
        for (const int seed : seeds) {
            const Sketch::Stroke& stroke = sketch_.strokes()[seed];
            if (stroke.opening >= 0) {
                const Opening& door = sketch_.rooms().openings[stroke.opening];
                doors.push_back({{{stroke.start, stroke.end}, stroke.trace}, {{door.centre, door.through}}});
            } else if (!taken_[seed]) {
                Run run = growRun(seed);
                std::vector<Line> lines = linesFor(run);
                const bool major =
                    distance(sketch_.positionOf(run.spots.front()), sketch_.positionOf(run.spots.back())) > 2;
                (major ? corridors : others).emplace_back(std::move(run), std::move(lines));
            }
        }
        std::stable_sort(corridors.begin(), corridors.end(),
                         [](const auto& a, const auto& b) { return a.first.trace.size() > b.first.trace.size(); });
        for (const auto* group : {&corridors, &doors, &others}) {
            for (const auto& [run, lines] : *group) {
                rule(run, lines);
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
            const Point2 step = sketch_.positionOf(stroke.across(tip)) - sketch_.positionOf(tip);
            const double turn = angleBetween(forward, step);
            const double allowed = radians(norm(step) < 2 * sketch_.leeway(sketch_.positionOf(tip)) ? 60 : 30);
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
            run.spots.push_back(stroke.across(tip));
            run.trace.insert(run.trace.end(), stroke.trace.begin(), stroke.trace.end());
            taken_[best] = true;
        }
        return best >= 0;
    }

    /// The lines that a run could lie on, the better first. A lone stroke across the walls' directions has none.
    std::vector<Line> linesFor(const Run& run) const {
        const Line fitted = fitLine(run.trace);
        std::vector<Line> lines;
        if (const auto axis = axes_.snap(fitted.direction, radians(25))) {
            const Line square = lineThroughMiddle(run.trace, *axis);
            // Over a long run even a small angle would lead visibly off the middle.
            const double off = misfit(run.trace, square);
            const bool askew =
                sketch_.space().cell * run.trace.size() > 12 && off > 0.85 && off > 1.5 * misfit(run.trace, fitted);
            if (off <= 1.25 && !askew) {
                lines.push_back(square);
            }
        }
        if (run.spots.size() > 2 || sketch_.space().cell * run.trace.size() > 4) {
            lines.push_back(fitted);
        }
        return lines;
    }

    /// Where a spot goes to lie on `line` as well as on the lines it has been given; nothing if it cannot.
    std::optional<Point2> placeOn(int spot, const Line& line) const {
        const Point2 position = sketch_.positionOf(spot);
        const std::vector<Line>& ruled = rulings_[spot];
        const double offset = line.offsetOf(position);
        if (ruled.empty()) {
            return position - perpendicular(line.direction) * offset;
        }
        const double rate = cross(line.direction, ruled.front().direction);
        const bool crossing = ruled.size() == 1 && std::abs(rate) > 0.25;
        if (!crossing || std::abs(offset / rate) > 2 * sketch_.leeway(position) + 0.3) {
            return std::nullopt;
        }
        return position - ruled.front().direction * (offset / rate);
    }

    bool tryRule(const std::vector<int>& spots, const Line& line) {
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
            rulings_[spot].push_back(line);
        }
        return true;
    }

    void rule(const Run& run, const std::vector<Line>& lines) {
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
                if (tryRule(run.spots, line.shifted(shift))) {
                    return;
                }
            }
        }
        // An obstacle keeps part of the run off the line; the rest can still lie on it.
        for (std::size_t i = 0; !lines.empty() && run.spots.size() > 2 && i < run.spots.size(); ++i) {
            tryRule({run.spots[i]}, lines.back());
        }
    }

    Sketch& sketch_;
    const WallAxes& axes_;
    std::vector<bool> taken_;
    std::vector<std::vector<Line>> rulings_;
};

} // namespace

void alignStrokes(Sketch& sketch, const WallAxes& axes) {
    Aligner(sketch, axes).alignAll();
}

} // namespace thermarover::floorplan
