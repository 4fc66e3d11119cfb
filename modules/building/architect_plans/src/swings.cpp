#include "swings.hpp"

#include <tbb/concurrent_vector.h>
#include <tbb/parallel_for.h>

namespace thermarover::drawing {
namespace {

constexpr int circleSteps = 72;
constexpr int quarterSteps = circleSteps / 4;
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
    const int side = 2 * cvRound(0.3 / cell) + 1;
    cv::Mat density;
    cv::blur(ink, density, {side, side});
    return dilated(ink, std::max(1.0, 0.03 / cell)) & dilated(~ink, std::max(1.0, 0.04 / cell)) & (density < 140);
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
        std::optional<SwingCandidate> best;
        const double radiusStep = std::max(1.4, 0.02 / cell_);
        for (double radius = narrowestLeaf / cell_; radius <= widestLeaf / cell_; radius += radiusStep) {
            for (int step = 0; step < circleSteps; step += 6) {
                if (!couldBePartOfSwing(hinge, radius, step)) {
                    continue;
                }
                for (int first = step - 10; first < step; ++first) {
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
        for (int step = 0; step < circleSteps; ++step) {
            if (awayFromInk(hinge, 0.5 / cell_, step) <= 1.5 && awayFromInk(hinge, 0.3 / cell_, step) <= 1.5) {
                return true;
            }
        }
        return false;
    }

    /// A quick test of the six steps from `step` on. Every quarter circle holds one such span, and is not filled.
    bool couldBePartOfSwing(Point2 hinge, double radius, int step) const {
        return isOnArc(hinge, radius, step) && isOnArc(hinge, radius, step + 3) && isOnArc(hinge, radius, step + 6) &&
               (awayFromInk(hinge, 0.6 * radius, step + 3) != 0 || awayFromInk(hinge, 0.85 * radius, step + 3) != 0);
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
        return awayFromInk(hinge, radius, step) <= std::max(1.0, 0.012 / cell_);
    }

    std::optional<SwingCandidate> tryQuarter(Point2 hinge, double radius, int first) const {
        double error = 0;
        for (int step = first + 2; step <= first + quarterSteps - 2; ++step) {
            if (!isOnArc(hinge, radius, step)) {
                return std::nullopt;
            }
            error += awayFromInk(hinge, radius, step);
        }
        // A swing is a thin line with clear paper on both sides of it.
        const double aside = std::max(3.0, 0.08 / cell_);
        int crowded = 0;
        for (int step = first + 3; step <= first + quarterSteps - 3; ++step) {
            for (const double ring : {radius - aside, radius + aside, 0.6 * radius}) {
                if (awayFromInk(hinge, ring, step) < 1.2) {
                    ++crowded;
                }
            }
        }
        const auto leafError = [&](int step) {
            double sum = 0;
            for (const double share : {0.2, 0.4, 0.6, 0.8, 0.95}) {
                sum += awayFromInk(hinge, share * radius, step);
            }
            return sum;
        };
        const double leaf = std::min(leafError(first), leafError(first + quarterSteps));
        if (crowded > mostCrowdedSamples || leaf > 5 * std::max(1.0, 0.03 / cell_)) {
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
    const Point2 along = unit(tip - hinge) / cell;
    return inkShare(nearInk, tip + along * 0.15, tip + along * 0.4) +
           0.5 * inkShare(nearInk, hinge - along * 0.15, hinge - along * 0.4) +
           2 * (1 - inkShare(nearInk, hinge + along * 0.2, tip - along * 0.2));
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
    const SwingFinder finder(ink, cell);
    const int stride = std::max(1, static_cast<int>(0.02 / cell));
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
    for (const CircularArc& arc : swings) {
        const CircularArc withoutEnds{arc.centre, arc.radius, arc.start + 0.06 * arc.sweep, 0.88 * arc.sweep};
        drawLine(ink, withoutEnds.points(), 0, std::max(3.0, 0.1 / cell));
    }
}

std::vector<Doorway> openDoors(cv::Mat& ink, const std::vector<CircularArc>& swings, double cell, double jambMargin) {
    const cv::Mat nearInk = dilated(ink, std::max(1.0, 0.06 / cell));
    std::vector<Doorway> doorways;
    for (const CircularArc& arc : swings) {
        const Point2 hinge = arc.centre;
        Point2 shut = arc.pointAt(0);
        Point2 ajar = arc.pointAt(1);
        if (likenessToDoorway(nearInk, hinge, shut, cell) < likenessToDoorway(nearInk, hinge, ajar, cell)) {
            std::swap(shut, ajar);
        }
        // A leaf that stands flat against a wall is left, because that wall would go with it.
        const Point2 out = unit(ajar - hinge) / cell;
        if (inkShare(nearInk, ajar + out * 0.2, ajar + out * 0.4) < 0.5) {
            drawLine(ink, {{hinge + out * 0.14, ajar}}, 0, std::max(3.0, 0.14 / cell));
        }
        const Point2 along = unit(shut - hinge) / cell;
        // The wall's thickness lies on the side away from the swing.
        Point2 through = perpendicular(along);
        if (cross(along, out) > 0) {
            through = -through;
        }
        const Point2 middle = (hinge + shut) / 2;
        const bool glazed = linesCrossed(ink, middle - through * 0.25, middle + through * 0.45) > mostThresholdLines;
        doorways.push_back({hinge, shut, glazed});
        for (double depth = -0.12; depth <= 0.4; depth += cell / 2) {
            drawLine(ink, {{hinge + along * jambMargin + through * depth, shut - along * jambMargin + through * depth}},
                     0);
        }
    }
    return doorways;
}

} // namespace thermarover::drawing
