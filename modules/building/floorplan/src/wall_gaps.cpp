#include "wall_gaps.hpp"

#include "opencv_view.hpp"

namespace thermarover::floorplan {
namespace {

// In metres: the gaps that are closed, and how far beside a wall's line the corner that it points at may lie.
constexpr double narrowestGap = 0.5;
constexpr double widestGap = 2.7;
constexpr double aimTolerance = 0.2;
/// A wall's end is tested on a circle of this many metres, of which at most this share may be blocked.
constexpr double wallEndRadius = 0.32;
constexpr double mostBlockedShare = 0.22;
/// The mean resultant length of the blocked directions, which is near 1 if they form one sector.
constexpr double leastBlockedCoherence = 0.85;
constexpr double wallEndSnapAngle = radians(25);

struct WallEnd {
    Point2 tip;
    Point2 ahead;
    std::optional<Point2> target;
};

/// The direction in which a wall points if `point` is at its end: only a narrow sector round it is blocked.
std::optional<Point2> wallEndDirection(const Space& space, Point2 point) {
    constexpr int steps = 48;
    static const auto directions = [] {
        std::array<Point2, steps> all;
        for (int step = 0; step < steps; ++step) {
            all[step] = directionAt(2 * std::numbers::pi * step / steps);
        }
        return all;
    }();
    Point2 sum;
    int blocked = 0;
    for (const Point2 direction : directions) {
        if (space.opennessAt(point + direction * wallEndRadius) < space.touchingDistance()) {
            sum = sum + direction;
            if (++blocked > steps * mostBlockedShare) {
                return std::nullopt;
            }
        }
    }
    if (blocked > 0 && norm(sum) > leastBlockedCoherence * blocked) {
        return -unit(sum);
    }
    return std::nullopt;
}

std::vector<WallEnd> findWallEnds(const Space& space, const WallAxes& axes, const cv::Mat& walls) {
    std::vector<std::vector<cv::Point>> outlines;
    cv::findContours(walls, outlines, cv::RETR_LIST, cv::CHAIN_APPROX_NONE);
    std::vector<WallEnd> ends;
    for (const auto& outline : outlines) {
        // Each unbroken run of cells that lie at a wall's end gives one end, at their mean.
        Point2 tips;
        Point2 directions;
        int count = 0;
        const auto finishRun = [&] {
            if (count == 0) {
                return;
            }
            if (const auto ahead = axes.snap(directions, wallEndSnapAngle)) {
                ends.push_back({tips / count, *ahead});
            }
            tips = {};
            directions = {};
            count = 0;
        };
        for (const cv::Point pixel : outline) {
            const int cell = space.shades.indexOf(pixel.x, pixel.y);
            std::optional<Point2> direction;
            if (shade::isObstacle(space.shades[cell])) {
                direction = wallEndDirection(space, space.centreOf(cell));
            }
            if (direction) {
                tips = tips + space.centreOf(cell);
                directions = directions + *direction;
                ++count;
            } else {
                finishRun();
            }
        }
        finishRun();
    }
    return ends;
}

/// The first obstacle about straight ahead, unless that is the face of a wall, as across a corridor.
std::optional<Point2> cornerAhead(const Space& space, const WallEnd& end) {
    const Point2 sideways = perpendicular(end.ahead);
    std::vector<double> asides{0};
    for (double aside = space.cell / 2; aside <= aimTolerance; aside += space.cell / 2) {
        asides.push_back(aside);
        asides.push_back(-aside);
    }
    for (double run = 0.3; run <= widestGap; run += space.cell / 2) {
        for (const double aside : asides) {
            const Point2 hit = end.tip + end.ahead * run + sideways * aside;
            if (space.opennessAt(hit) > 0) {
                continue;
            }
            const auto passes = [&](double side) {
                const Point2 beside = hit + sideways * (side * 0.4);
                return space.crossesNoWall(beside - end.ahead * 0.3, beside + end.ahead * 0.5);
            };
            if (run >= narrowestGap && (passes(1) || passes(-1))) {
                return hit;
            }
            return std::nullopt;
        }
    }
    return std::nullopt;
}

/// A partition whose end is one jamb of a door does not also point at a door across the corridor.
bool isJambOfAnother(const WallEnd& end, const std::vector<WallEnd>& ends) {
    constexpr double jambReach = 0.35;          // metres from where the other end points
    constexpr double mostCrosswiseCosine = 0.5; // The two point crosswise if their lines meet at more than 60 degrees.
    return std::any_of(ends.begin(), ends.end(), [&](const WallEnd& other) {
        return other.target && distance(*other.target, end.tip) < jambReach &&
               std::abs(dot(other.ahead, end.ahead)) < mostCrosswiseCosine;
    });
}

} // namespace

void closeWallGaps(const Space& space, const WallAxes& axes, cv::Mat& walls) {
    std::vector<WallEnd> ends = findWallEnds(space, axes, walls);
    for (WallEnd& end : ends) {
        end.target = cornerAhead(space, end);
    }
    const auto cellOf = [&](Point2 point) {
        return cv::Point(cvFloor(point.x / space.cell), cvFloor(point.y / space.cell));
    };
    for (const WallEnd& end : ends) {
        if (end.target && !isJambOfAnother(end, ends)) {
            cv::line(walls, cellOf(end.tip), cellOf(*end.target), 255, 1, cv::LINE_4);
        }
    }
}

} // namespace thermarover::floorplan
