#include "wall_axes.hpp"

#include <array>

namespace thermarover::floorplan {
namespace {

/// A degree each. A direction and its perpendicular share a bin.
constexpr int axisBins = 90;
constexpr double quarterTurn = radians(90);
constexpr int mostAxes = 3;
/// A further axis needs this share of the strongest one's votes.
constexpr double leastAxisShare = 0.4;
/// An axis this near to those of the picture is taken to be one of them.
constexpr double pictureAxisTolerance = radians(0.15);

using AxisVotes = std::array<double, axisBins>;

/// A few cells from a wall the distance field has lost the wall's pixel steps and still points straight away from it.
AxisVotes voteForWallDirections(const Space& space) {
    constexpr int span = 2;
    AxisVotes votes{};
    const Grid<float>& field = space.openness;
    // Cells vote if they lie so many cells from a wall, and the distance rises there nearly as fast as beside a
    // straight one.
    constexpr int nearestVoter = 4;
    constexpr int farthestVoter = 7;
    constexpr double leastVoterGradient = 0.9;
    for (int row = span; row < field.height() - span; ++row) {
        for (int column = span; column < field.width() - span; ++column) {
            if (field(column, row) < nearestVoter * space.cell || field(column, row) > farthestVoter * space.cell) {
                continue;
            }
            const Point2 gradient{field(column + span, row) - field(column - span, row),
                                  field(column, row + span) - field(column, row - span)};
            if (norm(gradient) > leastVoterGradient * 2 * span * space.cell) {
                ++votes[std::lround(degrees(std::atan2(gradient.y, gradient.x)) + 360) % axisBins];
            }
        }
    }
    return votes;
}

double& voteAt(AxisVotes& votes, int bin) {
    return votes[(bin + axisBins) % axisBins];
}

/// Votes are a degree apart, which is 30 cm along a corridor. So this tries tenths of a degree for the sharpest
/// projection profile: seen exactly end-on, walls bunch up the most.
double sharpestAngleNear(const Space& space, double angle) {
    Polyline edges;
    for (int cell = 0; cell < space.openness.size(); ++cell) {
        if (space.openness[cell] > 0 && space.openness[cell] < space.touchingDistance()) {
            edges.push_back(space.centreOf(cell) / space.cell);
        }
    }
    const int reach = space.openness.width() + space.openness.height();
    constexpr int stepsEachWay = 20; // tenths of a degree
    std::pair best{0.0, angle};
    for (int step = -stepsEachWay; step <= stepsEachWay; ++step) {
        const double tried = radians(std::round(10 * degrees(angle) + step) / 10);
        double sharpness = 0;
        for (const Point2 across : {directionAt(tried), perpendicular(directionAt(tried))}) {
            std::vector<double> counts(2 * reach + 1);
            for (const Point2 edge : edges) {
                sharpness += ++counts[static_cast<std::size_t>(dot(edge, across) + reach)];
            }
        }
        best = std::max(best, {sharpness, tried});
    }
    return best.second;
}

} // namespace

WallAxes::WallAxes(const Space& space) {
    constexpr int window = 3;
    AxisVotes votes = voteForWallDirections(space);
    double strongest = 0;
    while (angles_.size() < mostAxes) {
        double bestSum = 0;
        double bestAngle = 0;
        for (int bin = 0; bin < axisBins; ++bin) {
            double sum = 0;
            double moment = 0;
            for (int offset = -window; offset <= window; ++offset) {
                sum += voteAt(votes, bin + offset);
                moment += offset * voteAt(votes, bin + offset);
            }
            if (sum > bestSum) {
                bestSum = sum;
                bestAngle = bin + moment / sum;
            }
        }
        if (bestSum <= leastAxisShare * strongest) {
            break;
        }
        strongest = std::max(strongest, bestSum);
        double angle = sharpestAngleNear(space, radians(bestAngle));
        if (std::abs(std::remainder(angle, quarterTurn)) < pictureAxisTolerance) {
            angle = 0;
        }
        angles_.push_back(angle);
        for (int offset = -4 * window; offset <= 4 * window; ++offset) {
            voteAt(votes, static_cast<int>(std::lround(bestAngle)) + offset) = 0;
        }
    }
}

std::optional<Point2> WallAxes::snap(Point2 direction, double tolerance) const {
    const double heading = std::atan2(direction.y, direction.x);
    std::optional<Point2> nearest;
    for (const double angle : angles_) {
        const double off = std::remainder(heading - angle, quarterTurn);
        if (std::abs(off) <= tolerance) {
            tolerance = std::abs(off);
            nearest = directionAt(heading - off);
        }
    }
    return nearest;
}

} // namespace thermarover::floorplan
