#include "swings.hpp"

#include <tbb/concurrent_vector.h>
#include <tbb/parallel_for.h>

namespace thermarover::drawing {
namespace {

constexpr int circleSteps = 120;
constexpr double stepAngle = 2 * std::numbers::pi / circleSteps;
/// A straight line follows a circle for up to 25 degrees, so a shorter arc than this proves nothing in a picture.
constexpr int leastArcSteps = 10;
/// In metres: how far a point of an arc may lie from the ink, and the pixels on which a short arc still shows its bend.
constexpr double arcTolerance = 0.014;
constexpr double coarsestCellForShortArcs = 0.021;
constexpr int quarterSteps = circleSteps / 4;
/// Circles are first tested at every so many steps.
constexpr int coarseSteps = 4;
/// A door may be drawn barely ajar, or opened beyond a right angle.
constexpr double leastSweep = radians(8);
constexpr double mostSweep = radians(125);
/// In metres. Arcs whose middles are nearer together are one swing that was found twice.
constexpr double sameSwingDistance = 0.2;

struct SwingCandidate {
    CircularArc arc;
    double merit = 0;
};

/// Tests circles about a hinge against the distance transforms of the ink.
class SwingFinder {
public:
    SwingFinder(const cv::Mat& lines, const cv::Mat& walls, double cell)
        : fromLines_(distanceFrom(lines)),
          fromWalls_(distanceFrom(walls)),
          cell_(cell),
          tolerance_(std::max(1.0, arcTolerance / cell)),
          leastSteps_(cell > coarsestCellForShortArcs ? cvCeil(leastFullSweep / stepAngle) : leastArcSteps) {
        for (int step = 0; step < circleSteps; ++step) {
            directions_[step] = directionAt(step * stepAngle);
        }
    }

    /// The arc about `hinge` that fits the ink best, if any is a swing.
    std::optional<SwingCandidate> bestAt(Point2 hinge) const {
        std::optional<SwingCandidate> best;
        for (int leaf = 0; leaf < circleSteps; ++leaf) {
            const double leafLength = lengthOfLeaf(hinge, leaf);
            for (const int turn : {-1, 1}) {
                for (double radius = narrowestLeaf / cell_; radius <= leafLength; radius += tolerance_) {
                    // No circle comes to ink sooner than the distance transform says.
                    const double off = valueAt(fromLines_, pointAt(hinge, radius, leaf + turn * (leastSteps_ - 1)));
                    if (off > tolerance_) {
                        radius += std::max(0.0, off - 2 * tolerance_);
                    } else if (const auto candidate = tryArc(hinge, radius, leaf, turn);
                               candidate && (!best || candidate->merit > best->merit)) {
                        best = candidate;
                    }
                }
            }
        }
        return best;
    }

private:
    Point2 pointAt(Point2 hinge, double radius, int step) const {
        return hinge + directions_[(step + circleSteps) % circleSteps] * radius;
    }

    static double valueAt(const cv::Mat& distances, Point2 point) {
        if (point.x < 0 || point.y < 0 || point.x >= distances.cols || point.y >= distances.rows) {
            return infinity;
        }
        return distances.at<float>(static_cast<int>(point.y), static_cast<int>(point.x));
    }

    double awayFromInk(Point2 point) const { return std::min(valueAt(fromLines_, point), valueAt(fromWalls_, point)); }

    /// How far ink runs straight out from the hinge. A leaf may be drawn beside its hinge, or flat against a wall.
    double lengthOfLeaf(Point2 hinge, int step) const {
        // In metres.
        constexpr double sideways = 0.035;
        constexpr double stride = 0.12;
        const double reach = std::max(1.5, sideways / cell_);
        double length = 0;
        while (length < widestLeaf && awayFromInk(pointAt(hinge, (length + stride) / cell_, step)) <= reach) {
            length += stride;
        }
        return std::min(length + stride + sideways, widestLeaf) / cell_;
    }

    /// The arc that sets out from the tip of a leaf, anticlockwise or clockwise as `turn` is 1 or -1.
    std::optional<SwingCandidate> tryArc(Point2 hinge, double radius, int leaf, int turn) const {
        const auto offArc = [&](int step) { return valueAt(fromLines_, pointAt(hinge, radius, leaf + turn * step)); };
        for (int step = leastSteps_ - 1; step > 0; step -= coarseSteps) {
            if (offArc(step) > tolerance_) {
                return std::nullopt;
            }
        }
        // An arc may be dashed, and fades where it crosses lettering.
        constexpr int longestBreak = 1;
        int steps = 0;
        double fit = 0;
        for (int step = 1; step <= quarterSteps && step - steps <= longestBreak + 1; ++step) {
            if (const double off = offArc(step); off <= tolerance_) {
                steps = step;
                fit += 1 - off / (3 * tolerance_);
            }
        }
        constexpr double leastFit = 0.8; // for each step
        constexpr double mostCrowding = 0.3;
        if (steps < leastSteps_ || fit < leastFit * steps) {
            return std::nullopt;
        }
        if (isWholeCircle(hinge, radius)) {
            return std::nullopt;
        }
        const double crowding = crowdingOf(hinge, radius, leaf, turn, steps);
        if (crowding > mostCrowding || !isCurved(hinge, radius, leaf, turn, steps)) {
            return std::nullopt;
        }
        // The shorter an arc is, the more easily other lines make one by chance.
        constexpr double leastShortFit = 0.88;
        constexpr double mostShortCrowding = 0.15;
        if (steps * stepAngle < leastFullSweep &&
            (fit < leastShortFit * steps || crowding > mostShortCrowding || !standsFree(hinge, radius, leaf))) {
            return std::nullopt;
        }
        const double leafFit = 1 - awayFromInk(pointAt(hinge, radius / 2, leaf)) / (3 * tolerance_);
        return SwingCandidate{{hinge, radius, leaf * stepAngle, turn * steps * stepAngle},
                              fit * (1 - crowding / 2) + leafFit};
    }

    /// Such as that in which a wheelchair turns. A door that swings both ways has half of one.
    bool isWholeCircle(Point2 centre, double radius) const {
        constexpr double leastShare = 0.7;
        int onInk = 0;
        for (int step = 0; step < circleSteps; ++step) {
            onInk += valueAt(fromLines_, pointAt(centre, radius, step)) <= 2 * tolerance_ ? 1 : 0;
        }
        return onInk > leastShare * circleSteps;
    }

    /// Two or three straight lines can follow a circle too, but then they run on along its tangents.
    bool isCurved(Point2 hinge, double radius, int leaf, int turn, int steps) const {
        // So far along a tangent, it has left the circle by twice the tolerance and more.
        const double reach = std::sqrt(2 * radius * (2 * tolerance_ + 1.5));
        int straight = 0;
        for (int step = 1; step < steps; ++step) {
            const Point2 point = pointAt(hinge, radius, leaf + turn * step);
            const Point2 tangent = perpendicular(unit(point - hinge)) * reach;
            const auto followsInk = [&](double sense) {
                return std::ranges::all_of(std::array{0.7, 1.0, 1.3}, [&](double share) {
                    return valueAt(fromLines_, point + tangent * (sense * share)) <= 1;
                });
            };
            straight += followsInk(1) || followsInk(-1) ? 1 : 0;
        }
        // Another line may touch a true arc, which the rest of a long one makes up for.
        return straight <= (steps * stepAngle < leastFullSweep ? steps / 8 : steps / 4);
    }

    /// Whether a leaf is a thin line of its own, away from the walls.
    bool standsFree(Point2 hinge, double radius, int leaf) const {
        return std::ranges::all_of(std::array{0.35, 0.5, 0.65, 0.8, 0.95}, [&](double share) {
            const Point2 point = pointAt(hinge, share * radius, leaf);
            return valueAt(fromLines_, point) <= tolerance_ && valueAt(fromWalls_, point) > 2 * tolerance_;
        });
    }

    /// A swing is a thin line with clear paper on both sides. This is the share of the points beside it that are not.
    double crowdingOf(Point2 hinge, double radius, int leaf, int turn, int steps) const {
        constexpr int endSteps = 3;         // Here it nears the leaf and the wall.
        constexpr double clearWidth = 0.06; // metres
        constexpr double innerShare = 0.65; // of the radius
        const double aside = std::max(3.0, clearWidth / cell_);
        int crowded = 0;
        int samples = 0;
        for (int step = endSteps; step <= steps - endSteps; ++step) {
            for (const double ring : {radius - aside, radius + aside, innerShare * radius}) {
                const Point2 point = pointAt(hinge, ring, leaf + turn * step);
                ++samples;
                if (ring < radius && valueAt(fromWalls_, point) == 0) {
                    crowded += 3; // No door swings through a wall.
                } else if (awayFromInk(point) <= 1) {
                    ++crowded;
                }
            }
        }
        return 1.0 * crowded / samples;
    }

    cv::Mat fromLines_;
    cv::Mat fromWalls_;
    double cell_;
    double tolerance_; ///< Pixels by which a point of an arc may miss the ink.
    int leastSteps_;
    std::array<Point2, circleSteps> directions_;
};

} // namespace

bool isSwing(double radius, double sweep) {
    return radius >= narrowestLeaf && radius <= widestLeaf && std::abs(sweep) > leastSweep &&
           std::abs(sweep) < mostSweep;
}

std::vector<CircularArc> findSwings(const cv::Mat& lines, const cv::Mat& walls, const cv::Mat& hinges, double cell) {
    constexpr double hingeSpacing = 0.02;  // metres between the points that are tried as hinges
    constexpr double coarsestCell = 0.031; // metres; on coarser pixels a swing cannot be told from a digit
    if (cell > coarsestCell) {
        return {};
    }
    const SwingFinder finder(lines, walls, cell);
    const int stride = std::max(1, cvRound(hingeSpacing / cell));
    tbb::concurrent_vector<SwingCandidate> found;
    tbb::parallel_for(0, lines.rows, stride, [&](int row) {
        for (int column = 0; column < lines.cols; column += stride) {
            const Point2 hinge{column + 0.5, row + 0.5};
            if (!isSet(hinges, hinge)) {
                continue;
            }
            if (const auto candidate = finder.bestAt(hinge)) {
                found.push_back(*candidate);
            }
        }
    });
    std::sort(found.begin(), found.end(), [](const SwingCandidate& a, const SwingCandidate& b) {
        return std::tie(b.merit, a.arc.centre.x, a.arc.centre.y) < std::tie(a.merit, b.arc.centre.x, b.arc.centre.y);
    });
    std::vector<CircularArc> swings;
    std::vector<Polyline> taken;
    for (const auto& [arc, merit] : found) {
        const auto holdsIt = [&arc = arc, cell](const Polyline& other) {
            return std::ranges::all_of(std::array{0.25, 0.5, 0.75}, [&](double share) {
                return distanceToLine(arc.pointAt(share), other) * cell < sameSwingDistance;
            });
        };
        if (std::ranges::none_of(taken, holdsIt)) {
            swings.push_back(arc);
            taken.push_back(arc.points());
        }
    }
    return swings;
}

} // namespace thermarover::drawing
