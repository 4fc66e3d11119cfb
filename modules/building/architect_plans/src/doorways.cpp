#include "doorways.hpp"

#include "bands.hpp"
#include "swings.hpp"

namespace thermarover::drawing {
namespace {

// In metres.
/// A door's frame may stand this far beyond the end of its leaf.
constexpr double widestFrame = 0.2;
/// The gap in the wall is looked for from this far on the swing's side of the shut leaf to this far on the other.
constexpr double gapBefore = 0.06;
constexpr double gapBehind = 0.2;
/// The tips of a double door's two leaves lie within this of each other.
constexpr double leafTipGap = 0.2;
/// Doorways whose middles are nearer together are one, as of a door that swings both ways.
constexpr double sameDoorway = 0.4;
/// Casements are narrower than this, and have the lines of the sill behind them.
constexpr double widestCasement = 0.66;
constexpr double thickestWall = 0.7;

/// One reading of a swing: which of its ends is that of the shut door.
struct Leaf {
    Point2 hinge;
    Point2 shutTip;
    Point2 openTip;
    bool paired = false; ///< Its tip meets that of another.

    Point2 along() const { return unit(shutTip - hinge); }
    Point2 swingSide() const {
        const Point2 normal = perpendicular(along());
        return dot(normal, openTip - hinge) > 0 ? normal : -normal;
    }
};

struct GapMatch {
    double merit = 0;  ///< 1 for clear floor between two solid jambs.
    double offset = 0; ///< Pixels from the shut leaf, away from the swing.
    bool hasSill = false;
    bool inWall = false; ///< The wall is drawn on through it.
};

/// Judges where doors could hang.
class DoorwayJudge {
public:
    explicit DoorwayJudge(const Structure& structure)
        : structure_(structure),
          solid_(structure.walls | structure.glazing),
          ink_(structure.lines | structure.openings),
          banded_(solid_ | bandsOf(ink_, solid_, structure.cell)),
          nearInk_(dilated(ink_, 1)),
          nearAnything_(dilated(ink_ | solid_, 2)) {}

    GapMatch match(const Leaf& leaf) const {
        const double cell = structure_.cell;
        const Point2 along = leaf.along();
        GapMatch best;
        for (double offset = -gapBefore / cell; offset <= gapBehind / cell; ++offset) {
            const Point2 hinge = leaf.hinge - leaf.swingSide() * offset;
            const Point2 tip = leaf.shutTip - leaf.swingSide() * offset;
            const Point2 inset = (tip - hinge) / 4;
            const bool sill = shareAlong(banded_, hinge + inset, tip - inset) > 0.5;
            double clearness = sill ? 0.6 : 1;
            const bool inWall = shareAlong(solid_, hinge + inset, tip - inset) > 0.5;
            if (inWall) {
                clearness = 0.35;
            }
            const double tipJamb = leaf.paired ? 1 : jambAt(tip, along);
            // Of equally good places, the one nearest to the leaf is taken.
            const double merit = clearness * jambAt(hinge, -along) * tipJamb - 0.2 * std::abs(offset) * cell;
            if (merit > best.merit) {
                best = {merit, offset, sill, inWall};
            }
        }
        return best;
    }

    /// How much this reading is to be preferred. An open leaf is always drawn, and a shut one seldom.
    double preference(const Leaf& leaf) const {
        constexpr double leafWeight = 0.25;
        return match(leaf).merit + leafWeight * (1 - shareAlong(nearInk_, leaf.hinge, leaf.shutTip));
    }

    /// Two single doors may happen to meet too, but then one of them would hang on nothing.
    bool hangBetweenJambs(Leaf first, Leaf second) const {
        constexpr double leastMerit = 0.28;
        first.paired = true;
        second.paired = true;
        return std::min(match(first).merit, match(second).merit) > leastMerit;
    }

    /// Whether a line runs from the hinge to an end of the arc. Other arcs are a leader's, or a table's.
    bool isDrawn(const Leaf& leaf) const {
        constexpr double leastShare = 0.8;
        return std::ranges::any_of(std::array{leaf.openTip, leaf.shutTip},
                                   [&](Point2 tip) { return shareAlong(nearAnything_, leaf.hinge, tip) > leastShare; });
    }

private:
    /// How well a door's end is held by what lies beyond it.
    double jambAt(Point2 end, Point2 outwards) const {
        const Point2 beyond = end + outwards * (widestFrame / structure_.cell);
        if (shareAlong(solid_, end, beyond) > 0) {
            return 1;
        }
        constexpr double shortestOutlinedWall = 0.45; // metres
        if (shareAlong(banded_, beyond, end + outwards * (shortestOutlinedWall / structure_.cell)) > 0.9) {
            return 0.85;
        }
        return shareAlong(banded_, end + outwards * 2, beyond) + shareAlong(ink_, end + outwards * 2, beyond) > 0 ? 0.5
                                                                                                                  : 0;
    }

    const Structure& structure_;
    cv::Mat solid_;
    cv::Mat ink_;
    cv::Mat banded_;
    cv::Mat nearInk_;
    cv::Mat nearAnything_;
};

/// The end of an arc is found only to within a few degrees, and most walls run square to the sheet or at 45 degrees.
Point2 squaredUp(Point2 hinge, Point2 tip) {
    constexpr double mostError = radians(10);
    const double error = std::remainder(std::atan2(tip.y - hinge.y, tip.x - hinge.x), radians(45));
    return std::abs(error) <= mostError ? Pose2{hinge, -error} * (tip - hinge) : tip;
}

std::array<Leaf, 2> readingsOf(const CircularArc& swing, bool exact) {
    const auto shutAt = [&](double end) {
        return exact ? swing.pointAt(end) : squaredUp(swing.centre, swing.pointAt(end));
    };
    return {Leaf{swing.centre, shutAt(0), swing.pointAt(1)}, Leaf{swing.centre, shutAt(1), swing.pointAt(0)}};
}

bool formDoubleDoor(const Leaf& first, const Leaf& second, double cell) {
    constexpr double leastOpposition = 0.97; // the cosine of 14 degrees
    return distance(first.shutTip, second.shutTip) * cell < leafTipGap &&
           dot(first.along(), second.along()) < -leastOpposition && dot(first.swingSide(), second.swingSide()) > 0;
}

/// A swing's leaf, and the other leaf if it is one of a double door.
std::vector<Leaf> leavesOf(const CircularArc& swing, const Structure& structure, const DoorwayJudge& judge) {
    std::array<Leaf, 2> readings = readingsOf(swing, structure.swingsAreExact);
    for (const CircularArc& other : structure.swings) {
        if (distance(other.centre, swing.centre) > 1.2 * (other.radius + swing.radius)) {
            continue;
        }
        for (const Leaf& partner : readingsOf(other, structure.swingsAreExact)) {
            for (Leaf& leaf : readings) {
                if (formDoubleDoor(leaf, partner, structure.cell) && judge.hangBetweenJambs(leaf, partner)) {
                    leaf.paired = true;
                    return {leaf, partner};
                }
            }
        }
    }
    // An arc that was found in a picture begins at its leaf. Only at a right angle can a threshold be taken for that.
    if (!structure.swingsAreExact && std::abs(swing.sweep) < leastFullSweep) {
        return {readings[1]};
    }
    if (judge.preference(readings[0]) >= judge.preference(readings[1])) {
        return {readings[0]};
    }
    return {readings[1]};
}

/// A door is as wide as its leaves, or as the gap in the wall where that is narrower.
void narrowToGap(Doorway& doorway, const Structure& structure) {
    constexpr double mostNarrowing = 0.12; // metres on each side; what stands farther in is no jamb
    const Point2 middle = doorway.middle();
    const double half = doorway.width() / 2;
    for (Point2& jamb : doorway.jambs) {
        const Point2 outwards = unit(jamb - middle);
        const double start = half - mostNarrowing / structure.cell;
        const auto wall = structure.distanceToWall(middle + outwards * start, outwards, half - start);
        if (wall && *wall > 1) {
            jamb = middle + outwards * (start + *wall);
        }
    }
}

std::optional<Doorway> doorwayOf(const std::vector<Leaf>& leaves, const Structure& structure,
                                 const DoorwayJudge& judge) {
    const Leaf& leaf = leaves.front();
    const GapMatch gap = judge.match(leaf);
    const bool ajar = angleBetween(leaf.along(), leaf.openTip - leaf.hinge) < leastFullSweep;
    // The surer a swing is, the less its doorway must be: an exact one may even stand on an unbroken wall.
    double leastMerit = 0.4;
    if (structure.swingsAreExact || structure.kind == PictureKind::LineWalls) {
        leastMerit = judge.isDrawn(leaf) ? 0.29 : 0.75;
    } else if (ajar) {
        leastMerit = 0.75;
    }
    const bool likeCasement =
        !structure.swingsAreExact && (ajar || distance(leaf.hinge, leaf.shutTip) * structure.cell < widestCasement);
    if (gap.merit < leastMerit || (likeCasement && gap.hasSill)) {
        return std::nullopt;
    }
    const Point2 shift = leaf.swingSide() * -gap.offset;
    const Point2 otherEnd = leaf.paired ? leaves.back().hinge : leaf.shutTip;
    Doorway doorway{{leaf.hinge + shift, otherEnd + shift}, leaf.swingSide()};
    doorway.hasTwoLeaves = leaf.paired;
    if (ajar) {
        doorway.leafReach = dot(leaf.openTip - leaf.hinge, doorway.swingSide) + gap.offset;
    }
    if (!gap.inWall) {
        narrowToGap(doorway, structure);
    }
    return doorway;
}

/// A leaf that is drawn heavily has been taken for a wall. One that stands flat against a wall is left.
void eraseLeaf(Structure& structure, const Leaf& leaf) {
    // In metres.
    constexpr double eraserWidth = 0.13;
    constexpr double wallFrom = 0.12;
    constexpr double wallTo = 0.3;
    const double cell = structure.cell;
    const Point2 out = unit(leaf.openTip - leaf.hinge) / cell;
    const std::array stroke{leaf.hinge + out * eraserWidth, leaf.openTip};
    const auto runsOn = [&](const cv::Mat& mask) {
        for (double aside = -eraserWidth / 2 - 2 * cell; aside <= eraserWidth / 2 + 2 * cell; aside += cell / 2) {
            const Point2 tip = leaf.openTip + perpendicular(out) * aside;
            if (shareAlong(mask, tip + out * wallFrom, tip + out * wallTo) > 0.9) {
                return true;
            }
        }
        return false;
    };
    for (cv::Mat* mask : {&structure.lines, &structure.openings, &structure.glazing, &structure.walls}) {
        // In a room no deeper than its door, the wall ends where the leaf does.
        const bool cornered =
            mask == &structure.walls && shareAlong(*mask, leaf.openTip + out * 0.08, leaf.openTip + out * wallTo) > 0;
        if (!runsOn(*mask) && !cornered) {
            drawLine(*mask, stroke, 0, std::max(3.0, eraserWidth / cell));
        }
    }
}

/// Metres from the shut door, away from its swing, to the far side of its threshold or of the wall that is drawn on.
double depthOf(const Doorway& doorway, const cv::Mat& ink, double cell) {
    constexpr double widestSlot = 0.42;
    const Point2 inset = (doorway.jambs[1] - doorway.jambs[0]) / 8;
    double depth = 0;
    for (double offset = 0; offset <= std::min(thickestWall, depth + widestSlot); offset += cell / 2) {
        const Point2 shift = doorway.swingSide * (-offset / cell);
        if (shareAlong(ink, doorway.jambs[0] + inset + shift, doorway.jambs[1] - inset + shift) > 0.8) {
            depth = offset;
        }
    }
    return depth;
}

/// The strips on the layers of openings that span a gap in a wall.
std::vector<Doorway> slidingDoorsOf(const Structure& structure) {
    // In metres.
    constexpr double widestStrip = 0.35;
    constexpr double longestSlidingDoor = 3.7;
    const double cell = structure.cell;
    const Parts strips(closed(structure.openings, gapBefore / cell) & ~dilated(structure.walls, 1));
    std::vector<Doorway> doorways;
    for (int part = 1; part < strips.count(); ++part) {
        const Blob& strip = strips[part];
        if (strip.breadth * cell > widestStrip || strip.length * cell < narrowestLeaf ||
            strip.length * cell > longestSlidingDoor) {
            continue;
        }
        const double reach = strip.length / 2 + widestFrame / cell;
        const auto ahead = structure.distanceToWall(strip.centre, strip.along, reach);
        const auto behind = structure.distanceToWall(strip.centre, -strip.along, reach);
        if (ahead && behind && (*ahead + *behind) * cell > narrowestLeaf) {
            doorways.push_back({.jambs = {strip.centre - strip.along * *behind, strip.centre + strip.along * *ahead},
                                .swingSide = perpendicular(strip.along),
                                .swings = false});
        }
    }
    return doorways;
}

} // namespace

Polyline passageOf(const Doorway& doorway, double behind, double before, double cell) {
    // Every pixel that its edge runs through is filled, so it stays half a pixel from the jambs.
    const Point2 start = doorway.jambs[0] + doorway.along() * 0.5;
    const Point2 end = doorway.jambs[1] - doorway.along() * 0.5;
    const Point2 back = doorway.swingSide * (-behind / cell);
    const Point2 front = doorway.swingSide * (before / cell);
    return {start + back, end + back, end + front, start + front};
}

std::vector<Doorway> openDoorways(Structure& structure) {
    const double cell = structure.cell;
    constexpr double arcEraserWidth = 0.07; // metres
    for (const CircularArc& swing : structure.swings) {
        // Its ends touch the leaf and the jamb.
        const CircularArc withoutEnds{swing.centre, swing.radius, swing.start + 0.08 * swing.sweep, 0.84 * swing.sweep};
        drawLine(structure.lines, withoutEnds.points(), 0, std::max(3.0, arcEraserWidth / cell));
    }
    std::vector<Doorway> doorways;
    std::vector<Leaf> hung;
    const DoorwayJudge judge(structure);
    for (const CircularArc& swing : structure.swings) {
        const std::vector<Leaf> leaves = leavesOf(swing, structure, judge);
        const auto doorway = doorwayOf(leaves, structure, judge);
        if (!doorway) {
            continue;
        }
        // The swings come the surest first.
        const auto crossesIt = [&](const Doorway& other) {
            const Point2 inset = (other.jambs[1] - other.jambs[0]) / 8;
            return segmentsCross(other.jambs[0] + inset, other.jambs[1] - inset, doorway->jambs[0], doorway->jambs[1]);
        };
        const auto isSame = [&](const Doorway& other) {
            return distance(other.middle(), doorway->middle()) * cell < sameDoorway &&
                   std::abs(dot(other.along(), doorway->along())) > 0.9;
        };
        if (std::ranges::any_of(doorways, isSame)) {
            hung.push_back(leaves.front());
        } else if (std::ranges::none_of(doorways, crossesIt)) {
            hung.push_back(leaves.front());
            doorways.push_back(*doorway);
        }
    }
    for (const Leaf& leaf : hung) {
        eraseLeaf(structure, leaf);
    }
    const cv::Mat ink = structure.walls | structure.glazing | structure.lines | structure.openings;
    for (const Doorway& doorway : doorways) {
        const Polyline passage =
            passageOf(doorway, depthOf(doorway, ink, cell) + 2 * cell, gapBehind / 2 + doorway.leafReach * cell, cell);
        for (cv::Mat* mask : {&structure.walls, &structure.glazing, &structure.lines, &structure.openings}) {
            fillRings(*mask, {passage}, 0);
        }
    }
    std::ranges::copy(slidingDoorsOf(structure), std::back_inserter(doorways));
    return doorways;
}

cv::Mat shutDoors(const Structure& structure, const std::vector<Doorway>& doorways) {
    cv::Mat shut = blankLike(structure.walls);
    for (const Doorway& doorway : doorways) {
        std::array<Point2, 2> ends = doorway.jambs;
        for (Point2& end : ends) {
            const Point2 outwards = unit(end - doorway.middle());
            const double reach = widestFrame / structure.cell;
            end = end + outwards * (structure.distanceToWall(end, outwards, reach).value_or(reach) + 1);
        }
        drawLine(shut, ends, 255, 2);
    }
    return shut;
}

} // namespace thermarover::drawing
