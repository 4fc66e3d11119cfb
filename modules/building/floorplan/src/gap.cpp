#include "gap.hpp"

namespace thermarover::floorplan {
namespace {

/// The distance to the wall in a direction, from `half` the gap's width up to three times that.
double runToWall(const Space& space, Point2 centre, Point2 direction, double half) {
    double run = half;
    while (run < 3 * half && space.opennessAt(centre + direction * run) > 0) {
        run += space.cell / 4;
    }
    return run;
}

/// The direction of the shortest line through `centre` from wall to wall.
Point2 directionBetweenJambs(const Space& space, Point2 centre, double half) {
    constexpr int directions = 60;
    // Many directions are nearly as short where a wall is thick, so they are averaged, the shortest weighing the most.
    // Doubling the angles makes opposite directions add up instead of cancelling.
    Point2 doubled;
    for (int i = 0; i < directions; ++i) {
        const double angle = std::numbers::pi * i / directions;
        const Point2 direction = directionAt(angle);
        const double span = runToWall(space, centre, direction, half) + runToWall(space, centre, -direction, half);
        doubled = doubled + directionAt(2 * angle) * std::exp(std::max(-30.0, (2 * half - span) / space.cell));
    }
    return directionAt(std::atan2(doubled.y, doubled.x) / 2);
}

/// One can walk most of the way round the end of a wall, and the wall lies straight behind it.
bool isWallEnd(const Space& space, Point2 jamb, Point2 outwards) {
    constexpr int steps = 36;      // in half a turn
    constexpr double radius = 0.3; // metres
    // Shares of half a turn. Along the face of a wall, one gets half-way round on each side.
    constexpr double leastFreeOnEachSide = 0.62;
    constexpr double leastFreeOnBothSides = 1.45;
    const auto freeSteps = [&](double side) {
        int step = 0;
        for (; step < steps; ++step) {
            const Point2 turn = directionAt(std::numbers::pi * step / steps);
            if (space.opennessAt(jamb + (perpendicular(outwards) * (side * turn.y) - outwards * turn.x) * radius) < 0) {
                break;
            }
        }
        return step;
    };
    const int left = freeSteps(1);
    const int right = freeSteps(-1);
    return std::min(left, right) > leastFreeOnEachSide * steps && left + right > leastFreeOnBothSides * steps;
}

/// How many times wider the floor gets within a step from a gap, looking up to 45 degrees to either side of `ahead`.
double wideningTowards(const Space& space, Point2 centre, Point2 ahead, double half) {
    constexpr double leastOpennessShare = 0.7; // of the gap's half width; a ray ends where the floor is narrower
    const double step = 0.55 + 0.9 * half;
    double widest = half;
    for (int turn = -3; turn <= 3; ++turn) {
        const Point2 direction = Pose2{{}, radians(15.0 * turn)} * ahead;
        for (double travelled = space.cell; travelled <= step; travelled += space.cell) {
            const double openness = space.opennessAt(centre + direction * travelled);
            if (openness < leastOpennessShare * half) {
                break;
            }
            widest = std::max(widest, openness);
        }
    }
    return widest / half;
}

} // namespace

Gap measureGap(const Space& space, Point2 centre) {
    const double half = std::max(space.opennessAt(centre), space.cell / 2);
    Gap gap{.width = 2 * half, .across = directionBetweenJambs(space, centre, half)};
    for (const Point2 outwards : {gap.across, -gap.across}) {
        const double run = runToWall(space, centre, outwards, half);
        const Point2 jamb = centre + outwards * std::min(run, half + 2 * space.cell);
        if (isWallEnd(space, jamb, outwards)) {
            ++gap.wallEnds;
        }
    }
    const Point2 through = perpendicular(gap.across);
    const double ahead = wideningTowards(space, centre, through, half);
    const double behind = wideningTowards(space, centre, -through, half);
    gap.lesserWidening = std::min(ahead, behind);
    gap.greaterWidening = std::max(ahead, behind);
    return gap;
}

} // namespace thermarover::floorplan
