#include "swings.hpp"

#include <tbb/concurrent_vector.h>
#include <tbb/parallel_for.h>

namespace thermarover::drawing {
namespace {

constexpr int circleSteps = 72;
constexpr int quarterSteps = circleSteps / 4;
/// Circles are first tested in spans of so many steps.
constexpr int spanSteps = 6;
/// A share of a swing's radius at which the paper within it is clear.
constexpr double innerRingShare = 0.6;
/// A door may be drawn barely ajar, or opened beyond a right angle.
constexpr double leastSweep = radians(12);
constexpr double mostSweep = radians(125);
/// In metres. Arcs whose middles are nearer together are one swing that was found twice.
constexpr double sameSwingDistance = 0.45;
/// Of the samples beside a swing, no more than these may lie on ink.
constexpr int mostCrowdedSamples = 6;
/// In pixels: the distance from ink of a point beyond the picture.
constexpr double farFromInk = 99;
/// A threshold is drawn with up to two lines, and a window with more.
constexpr int mostThresholdLines = 2;

struct SwingCandidate {
    CircularArc arc;
    double error;
};

double inkShare(const cv::Mat& ink, Point2 from, Point2 to) {
    constexpr int samples = 12;
    int hits = 0;
    for (int i = 0; i < samples; ++i) {
        if (isSet(ink, from + (to - from) * (i / (samples - 1.0)))) {
            ++hits;
        }
    }
    return 1.0 * hits / samples;
}

/// A hinge is at the edge of some ink, and not in the midst of hatching or lettering.
cv::Mat possibleHinges(const cv::Mat& ink, double cell) {
    constexpr double densityRadius = 0.3; // metres
    constexpr int hatchingDensity = 140;  // the mean of the mask, where 255 is all ink
    constexpr double inkReach = 0.03;     // metres
    constexpr double paperReach = 0.04;   // metres
    const int side = 2 * cvRound(densityRadius / cell) + 1;
    cv::Mat density;
    cv::blur(ink, density, {side, side});
    const cv::Mat nearInk = dilated(ink, std::max(1.0, inkReach / cell));
    const cv::Mat nearPaper = dilated(~ink, std::max(1.0, paperReach / cell));
    const cv::Mat sparse = density < hatchingDensity;
    return nearInk & nearPaper & sparse;
}

class SwingFinder {
public:
    SwingFinder(const cv::Mat& ink, double cell)
        : fromInk_(distanceFrom(ink)), hinges_(possibleHinges(ink, cell)), cell_(cell) {
        for (int step = 0; step < circleSteps; ++step) {
            directions_[step] = directionAt(2 * std::numbers::pi * step / circleSteps);
        }
    }

    /// The quarter circle about `hinge` that fits the ink best, if any is a swing.
    std::optional<SwingCandidate> bestAt(Point2 hinge) const {
        if (!isSet(hinges_, hinge) || !hasAnyLeaf(hinge)) {
            return std::nullopt;
        }
        constexpr double radiusStepInMetres = 0.02;
        constexpr double leastRadiusStep = 1.4; // pixels
        constexpr int mostStepsBeforeSpan = 10; // at which a quarter circle may begin
        std::optional<SwingCandidate> best;
        const double radiusStep = std::max(leastRadiusStep, radiusStepInMetres / cell_);
        for (double radius = narrowestLeaf / cell_; radius <= widestLeaf / cell_; radius += radiusStep) {
            for (int step = 0; step < circleSteps; step += spanSteps) {
                if (!couldBePartOfSwing(hinge, radius, step)) {
                    continue;
                }
                for (int first = step - mostStepsBeforeSpan; first < step; ++first) {
                    const auto candidate = tryQuarter(hinge, radius, first + circleSteps);
                    if (candidate && (!best || candidate->error < best->error)) {
                        best = candidate;
                    }
                }
            }
        }
        return best;
    }

private:
    /// The leaf runs straight out from the hinge, which rules out most points at little cost.
    bool hasAnyLeaf(Point2 hinge) const {
        constexpr double outerSample = 0.5; // metres from the hinge
        constexpr double innerSample = 0.3;
        constexpr double tolerance = 1.5; // pixels from ink
        for (int step = 0; step < circleSteps; ++step) {
            if (awayFromInk(hinge, outerSample / cell_, step) <= tolerance &&
                awayFromInk(hinge, innerSample / cell_, step) <= tolerance) {
                return true;
            }
        }
        return false;
    }

    /// A quick test of the span from `step` on. Every quarter circle holds one such span, and is not filled.
    bool couldBePartOfSwing(Point2 hinge, double radius, int step) const {
        constexpr double outerRingShare = 0.85;
        const int middle = step + spanSteps / 2;
        const bool followsInk =
            isOnArc(hinge, radius, step) && isOnArc(hinge, radius, middle) && isOnArc(hinge, radius, step + spanSteps);
        return followsInk && (awayFromInk(hinge, innerRingShare * radius, middle) != 0 ||
                              awayFromInk(hinge, outerRingShare * radius, middle) != 0);
    }

    /// The pixels to the nearest ink from the point at `radius` in the direction `step`.
    double awayFromInk(Point2 hinge, double radius, int step) const {
        const Point2 point = hinge + directions_[step % circleSteps] * radius;
        const bool inside = point.x >= 0 && point.y >= 0 && point.x < fromInk_.cols && point.y < fromInk_.rows;
        if (!inside) {
            return farFromInk;
        }
        return fromInk_.at<float>(static_cast<int>(point.y), static_cast<int>(point.x));
    }

    bool isOnArc(Point2 hinge, double radius, int step) const {
        constexpr double tolerance = 0.012; // metres from ink
        return awayFromInk(hinge, radius, step) <= std::max(1.0, tolerance / cell_);
    }

    std::optional<SwingCandidate> tryQuarter(Point2 hinge, double radius, int first) const {
        // So many steps at each end are left out of the tests of the arc and of the paper beside it.
        constexpr int arcEndSteps = 2;
        constexpr int paperEndSteps = 3;
        double error = 0;
        for (int step = first + arcEndSteps; step <= first + quarterSteps - arcEndSteps; ++step) {
            if (!isOnArc(hinge, radius, step)) {
                return std::nullopt;
            }
            error += awayFromInk(hinge, radius, step);
        }
        // A swing is a thin line with clear paper on both sides of it.
        constexpr double clearWidth = 0.08;      // metres
        constexpr double crowdingDistance = 1.2; // pixels; a sample that is nearer to ink lies on it
        const double aside = std::max(3.0, clearWidth / cell_);
        int crowded = 0;
        for (int step = first + paperEndSteps; step <= first + quarterSteps - paperEndSteps; ++step) {
            for (const double ring : {radius - aside, radius + aside, innerRingShare * radius}) {
                if (awayFromInk(hinge, ring, step) < crowdingDistance) {
                    ++crowded;
                }
            }
        }
        static constexpr std::array leafSamples{0.2, 0.4, 0.6, 0.8, 0.95}; // shares of the radius
        constexpr double leafTolerance = 0.03;                             // metres from ink, on average
        const auto leafError = [&](int step) {
            double sum = 0;
            for (const double share : leafSamples) {
                sum += awayFromInk(hinge, share * radius, step);
            }
            return sum;
        };
        const double leaf = std::min(leafError(first), leafError(first + quarterSteps));
        const double mostLeafError = leafSamples.size() * std::max(1.0, leafTolerance / cell_);
        if (crowded > mostCrowdedSamples || leaf > mostLeafError) {
            return std::nullopt;
        }
        return SwingCandidate{{hinge, radius, 2 * std::numbers::pi * first / circleSteps, radians(90)},
                              error + leaf + crowded};
    }

    cv::Mat fromInk_;
    cv::Mat hinges_;
    double cell_;
    std::array<Point2, circleSteps> directions_;
};

/// A leaf ends in the air, while a doorway has wall in line with it at both ends.
double likenessToDoorway(const cv::Mat& nearInk, Point2 hinge, Point2 tip, double cell) {
    // In metres from each end: the stretch beyond it where a wall is looked for, and where the opening begins.
    constexpr double wallFrom = 0.15;
    constexpr double wallTo = 0.4;
    constexpr double openingInset = 0.2;
    // Empirical, against a weight of one for the wall beyond the tip.
    constexpr double hingeWallWeight = 0.5;
    constexpr double openingWeight = 2;
    const Point2 along = unit(tip - hinge) / cell;
    const double wallAtTip = inkShare(nearInk, tip + along * wallFrom, tip + along * wallTo);
    const double wallAtHinge = inkShare(nearInk, hinge - along * wallFrom, hinge - along * wallTo);
    const double opening = 1 - inkShare(nearInk, hinge + along * openingInset, tip - along * openingInset);
    return wallAtTip + hingeWallWeight * wallAtHinge + openingWeight * opening;
}

/// A leaf that stands flat against a wall is left, because that wall would go with it.
void eraseLeaf(cv::Mat& ink, const cv::Mat& nearInk, Point2 hinge, Point2 tip, double cell) {
    // With this share of ink on the stretch between these metres beyond the tip, a wall runs on there.
    constexpr double wallInkShare = 0.5;
    constexpr double wallFrom = 0.2;
    constexpr double wallTo = 0.4;
    constexpr double eraserWidth = 0.14; // metres; it also starts this far from the hinge
    const Point2 out = unit(tip - hinge) / cell;
    if (inkShare(nearInk, tip + out * wallFrom, tip + out * wallTo) < wallInkShare) {
        drawLine(ink, {{hinge + out * eraserWidth, tip}}, 0, std::max(3.0, eraserWidth / cell));
    }
}

int linesCrossed(const cv::Mat& ink, Point2 from, Point2 to) {
    const int steps = 2 * cvCeil(distance(from, to));
    int lines = 0;
    bool onInk = false;
    for (int step = 0; step <= steps; ++step) {
        const bool now = isSet(ink, from + (to - from) * (1.0 * step / steps));
        if (now && !onInk) {
            ++lines;
        }
        onInk = now;
    }
    return lines;
}

} // namespace

bool isSwing(double radius, double sweep) {
    return radius >= narrowestLeaf && radius <= widestLeaf && std::abs(sweep) > leastSweep &&
           std::abs(sweep) < mostSweep;
}

std::vector<CircularArc> findSwings(const cv::Mat& ink, double cell) {
    constexpr double hingeSpacing = 0.02; // metres between the points that are tried as hinges
    const SwingFinder finder(ink, cell);
    const int stride = std::max(1, static_cast<int>(hingeSpacing / cell));
    tbb::concurrent_vector<SwingCandidate> found;
    tbb::parallel_for(0, ink.rows, stride, [&](int row) {
        for (int column = 0; column < ink.cols; column += stride) {
            const Point2 hinge{column + 0.5, row + 0.5};
            if (const auto candidate = finder.bestAt(hinge)) {
                found.push_back(*candidate);
            }
        }
    });
    std::sort(found.begin(), found.end(), [](const SwingCandidate& a, const SwingCandidate& b) {
        return std::tie(a.error, a.arc.centre.x, a.arc.centre.y) < std::tie(b.error, b.arc.centre.x, b.arc.centre.y);
    });
    std::vector<CircularArc> swings;
    for (const auto& [arc, error] : found) {
        const auto same = [middle = arc.pointAt(0.5), cell](const CircularArc& other) {
            return distance(other.pointAt(0.5), middle) * cell < sameSwingDistance;
        };
        if (std::none_of(swings.begin(), swings.end(), same)) {
            swings.push_back(arc);
        }
    }
    return swings;
}

void eraseSwings(cv::Mat& ink, const std::vector<CircularArc>& swings, double cell) {
    // Shares of the sweep: what is kept at each end, and what is erased between them.
    constexpr double keptShare = 0.06;
    constexpr double erasedShare = 0.88;
    constexpr double eraserWidth = 0.1; // metres
    for (const CircularArc& arc : swings) {
        const CircularArc withoutEnds{arc.centre, arc.radius, arc.start + keptShare * arc.sweep,
                                      erasedShare * arc.sweep};
        drawLine(ink, withoutEnds.points(), 0, std::max(3.0, eraserWidth / cell));
    }
}

std::vector<Doorway> openDoors(cv::Mat& ink, const std::vector<CircularArc>& swings, double cell, double jambMargin) {
    constexpr double inkReach = 0.06; // metres within which a point counts as lying on a line
    // In metres from the shut door, on the side of the swing and on that of the wall: where lines are counted, and
    // where they are erased.
    constexpr double countedBefore = 0.25;
    constexpr double countedBehind = 0.45;
    constexpr double erasedBefore = 0.12;
    constexpr double erasedBehind = 0.4;
    const cv::Mat nearInk = dilated(ink, std::max(1.0, inkReach / cell));
    std::vector<Doorway> doorways;
    for (const CircularArc& arc : swings) {
        const Point2 hinge = arc.centre;
        Point2 shut = arc.pointAt(0);
        Point2 ajar = arc.pointAt(1);
        if (likenessToDoorway(nearInk, hinge, shut, cell) < likenessToDoorway(nearInk, hinge, ajar, cell)) {
            std::swap(shut, ajar);
        }
        eraseLeaf(ink, nearInk, hinge, ajar, cell);
        const Point2 out = unit(ajar - hinge) / cell;
        const Point2 along = unit(shut - hinge) / cell;
        // The wall's thickness lies on the side away from the swing.
        Point2 through = perpendicular(along);
        if (cross(along, out) > 0) {
            through = -through;
        }
        const Point2 middle = (hinge + shut) / 2;
        const int lines = linesCrossed(ink, middle - through * countedBefore, middle + through * countedBehind);
        const bool glazed = lines > mostThresholdLines;
        doorways.push_back({hinge, shut, glazed});
        for (double depth = -erasedBefore; depth <= erasedBehind; depth += cell / 2) {
            drawLine(ink, {{hinge + along * jambMargin + through * depth, shut - along * jambMargin + through * depth}},
                     0);
        }
    }
    return doorways;
}

} // namespace thermarover::drawing
