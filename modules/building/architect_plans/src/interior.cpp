#include "interior.hpp"

#include "bands.hpp"
#include "envelope.hpp"

namespace thermarover::drawing {
namespace {

// In metres and square metres.
/// A narrower or smaller area between lines is the inside of a wall, unless a door leads into it.
constexpr double narrowestRoom = 0.72;
constexpr double smallestRoom = 1;
/// An area without a door that only thin lines enclose is furniture up to this size, such as a bed or a bath.
constexpr double largestFurniture = 4.5;
constexpr double thickestLineWall = 0.45;

/// The areas between the lines, with what is known of each.
struct Areas {
    Parts parts;
    std::vector<bool> hasDoor;
    std::vector<double> walledShare; ///< Of its edge, the share that runs along certain walls or doors.
    std::vector<double> widths;
};

Areas areasOf(const cv::Mat& mask, const cv::Mat& certain, const std::vector<Doorway>& doorways, double cell) {
    Areas areas{Parts(mask, Parts::Sides)};
    areas.hasDoor.resize(areas.parts.count());
    constexpr double besideDoor = 0.1; // metres
    for (const Doorway& doorway : doorways) {
        for (const double side : {-1.0, 1.0, -3.0, 3.0}) {
            areas.hasDoor[areas.parts.at(doorway.middle() + doorway.swingSide * (side * besideDoor / cell))] = true;
        }
    }
    const cv::Mat edge = dilated(~mask, 1);
    const std::vector<int> whole = areas.parts.overlaps(edge);
    const std::vector<int> walled = areas.parts.overlaps(edge & dilated(certain, 3));
    for (int part = 0; part < areas.parts.count(); ++part) {
        areas.walledShare.push_back(1.0 * walled[part] / std::max(1, whole[part]));
    }
    areas.widths = areas.parts.widths();
    return areas;
}

cv::Mat roomsAmong(const Areas& areas, double cell) {
    constexpr double smallestCupboard = 0.3; // square metres
    constexpr double leastWalledShare = 0.8;
    return areas.parts.where([&](int part) {
        const double area = areas.parts[part].area * cell * cell;
        if (areas.hasDoor[part]) {
            return area > smallestCupboard;
        }
        const bool roomy = area > smallestRoom && areas.widths[part] * cell > narrowestRoom;
        return roomy && (area > largestFurniture || areas.walledShare[part] > leastWalledShare);
    });
}

/// Lets each labelled area grow into `open`, a pixel at a time. Returns where two of them then meet.
cv::Mat growUntilTheyMeet(cv::Mat& labels, const cv::Mat& open) {
    cv::Mat meeting = blankLike(open);
    std::vector<cv::Point> front;
    cv::findNonZero((labels != 0) & dilated(open, 1), front);
    const cv::Rect whole({}, open.size());
    for (std::size_t next = 0; next < front.size(); ++next) {
        const cv::Point pixel = front[next];
        for (const cv::Point step : {cv::Point(1, 0), {-1, 0}, {0, 1}, {0, -1}}) {
            const cv::Point neighbour = pixel + step;
            if (!whole.contains(neighbour) || open.at<std::uint8_t>(neighbour) == 0) {
                continue;
            }
            if (labels.at<int>(neighbour) == 0) {
                labels.at<int>(neighbour) = labels.at<int>(pixel);
                front.push_back(neighbour);
            } else if (labels.at<int>(neighbour) != labels.at<int>(pixel)) {
                meeting.at<std::uint8_t>(neighbour) = 255;
            }
        }
    }
    return meeting;
}

/// The areas after each has grown through the lines round it, until it has met another or a certain wall.
struct GrownAreas {
    cv::Mat labels;
    int outsideLabel = 0;
    cv::Mat borders;

    /// What lies `deep` within the building goes to the rooms, such as a table that stands at a window.
    GrownAreas(const cv::Mat& rooms, const cv::Mat& outside, const cv::Mat& certain, const cv::Mat& deep) {
        outsideLabel = cv::connectedComponents(rooms, labels, 4, CV_32S);
        const cv::Mat undecided = ~(rooms | outside | certain);
        borders = growUntilTheyMeet(labels, undecided & deep);
        labels.setTo(outsideLabel, outside);
        borders |= growUntilTheyMeet(labels, undecided);
    }

    /// Whether most of what bounds the rooms is certain wall. If not, the walls are among the thin lines.
    bool areMostlyBoundedBy(const cv::Mat& walls) const {
        const cv::Mat rooms = (labels != 0) & (labels != outsideLabel);
        // A border is the edge of two areas, and is counted in up to two pixels for each. So this asks for about two
        // thirds.
        return cv::countNonZero(rooms & dilated(walls, 1)) > 1.5 * cv::countNonZero(borders);
    }
};

/// Glass and light partitions are straight or long. A crooked band that is short, or that cuts off a scrap of floor, is
/// a tangle of tiles, roof lines and lettering.
cv::Mat tanglesAmong(const cv::Mat& bands, const cv::Mat& borders, const cv::Mat& scraps, double cell) {
    // In metres.
    constexpr double mostWaviness = 0.2;
    constexpr double longestTangle = 1.6;
    constexpr double leastBandShare = 0.75; // A border that runs through a cupboard is crooked too.
    const Parts parts(borders);
    const std::vector<int> inBands = parts.overlaps(bands);
    const std::vector<int> atScraps = parts.overlaps(dilated(scraps, thickestLineWall / cell));
    const cv::Mat crooked = parts.where([&](int part) {
        const Blob& border = parts[part];
        const bool minor = border.length * cell < longestTangle || atScraps[part] > border.area / 2;
        return border.breadth * cell > mostWaviness && minor && inBands[part] > leastBandShare * border.area;
    });
    return dilated(crooked, thickestLineWall / cell);
}

/// Where walls are drawn as the outline of the floor, a massive block has an inside too. It is an island with no way
/// in.
cv::Mat sealedBlocksIn(const Interior& interior) {
    const Parts floors(interior.floor, Parts::Sides);
    int largest = 0;
    for (int part = 1; part < floors.count(); ++part) {
        if (floors[part].area > floors[largest].area) {
            largest = part;
        }
    }
    const cv::Mat rest = floors.labels() != largest;
    return rest & ~partsTouching(rest, interior.outside);
}

/// Whether the drawing shows its doors as a rule, so that a missing one tells something.
bool showsDoors(const std::vector<Doorway>& doorways, const cv::Mat& envelope, double cell) {
    constexpr double mostAreaPerDoor = 200; // square metres of the box round all that is drawn
    constexpr std::size_t leastDoors = 3;
    return doorways.size() >= leastDoors &&
           cv::boundingRect(envelope).area() * cell * cell < mostAreaPerDoor * static_cast<double>(doorways.size());
}

/// Legends, tables and trees enclose areas too, but have no doors.
cv::Mat withoutStrayIslands(const cv::Mat& inside, const cv::Mat& shut, const cv::Mat& walls, bool doorsAreDrawn) {
    constexpr double leastShare = 0.02; // of all that is enclosed
    constexpr double leastShareWithoutDoor = 0.1;
    const Parts islands(inside);
    const std::vector<int> doorPixels = islands.overlaps(shut);
    const std::vector<int> wallPixels = islands.overlaps(walls);
    const double whole = cv::countNonZero(inside);
    return islands.where([&](int island) {
        const double share = islands[island].area / whole;
        if (doorPixels[island] > 0 || !doorsAreDrawn) {
            return share > leastShare;
        }
        return wallPixels[island] > leastShare * cv::countNonZero(walls) && share > leastShareWithoutDoor / 5;
    });
}

} // namespace

Interior interiorOf(const Structure& structure, const std::vector<Doorway>& doorways) {
    const double cell = structure.cell;
    const cv::Mat shut = shutDoors(structure, doorways);
    const cv::Mat certain = structure.walls | structure.glazing | shut;
    cv::Mat bands = bandsOf(structure.lines, certain, cell);
    Interior interior{.patterns = patternsIn(bands, cell)};
    bands &= ~interior.patterns;

    cv::Mat envelope = certain | bands | structure.openings | bandsOf(structure.openings, certain, cell);
    removeFrames(envelope, doorways);
    const bool doorsAreDrawn = showsDoors(doorways, envelope, cell);
    cv::Mat outside = outsideOf(envelope | structure.tint, doorways, doorsAreDrawn, cell);
    outside = ~withoutStrayIslands(~outside, shut, structure.walls, doorsAreDrawn);
    // The lines of doors and windows count only where they face the outside.
    const cv::Mat deep = distanceFrom(outside) > thickestLineWall / cell;
    bands |= envelope & ~certain & ~deep;

    const auto roomsBetweenBands = [&] {
        return roomsAmong(areasOf(~(outside | certain | bands), certain, doorways, cell), cell);
    };
    cv::Mat rooms = roomsBetweenBands();
    const GrownAreas withAllBands(rooms, outside, certain, deep);
    interior.wallsAreCertain =
        structure.kind == PictureKind::SolidWalls || withAllBands.areMostlyBoundedBy(structure.walls);
    if (interior.wallsAreCertain) {
        const cv::Mat scraps =
            partsWhere(rooms, [&](const Blob& room) { return room.area * cell * cell < largestFurniture / 2; });
        cv::Mat doubtful = tanglesAmong(bands, withAllBands.borders & deep, scraps, cell);
        if (structure.kind == PictureKind::SolidWalls) {
            doubtful.setTo(255);
        }
        for (const Doorway& doorway : doorways) {
            if (doorway.swings) {
                fillRings(doubtful, {passageOf(doorway, doorClearance, doorClearance, cell)}, 255);
            }
        }
        bands &= ~(doubtful & deep);
        rooms = roomsBetweenBands();
    }
    const auto [labels, outsideLabel, borders] = GrownAreas(rooms, outside, certain, deep);
    cv::Mat dividing = (dilated(borders, thickestLineWall / 2 / cell) & bands) | dilated(borders, 1);
    interior.walls = structure.walls.clone();
    interior.glazing = structure.glazing.clone();
    if (interior.wallsAreCertain) {
        interior.glazing |= dividing & ~interior.walls;
    } else {
        const cv::Mat slender = bands & ~openedByDisc(bands, thickestLineWall / 2 / cell);
        interior.walls |= dividing | partsTouching(slender, dividing | dilated(certain, 1));
    }
    const cv::Mat solid = interior.walls | interior.glazing | shut;
    interior.floor = partsTouching((labels != 0) & (labels != outsideLabel) & ~solid, rooms);
    interior.outside = (labels == outsideLabel) & ~solid;
    if (doorways.empty() && structure.swingsAreExact) {
        interior.floor &= ~sealedBlocksIn(interior);
    }
    // What no room has reached is the inside of a thick wall, or a shaft.
    interior.walls |= ~(interior.floor | interior.outside | interior.glazing);
    interior.objects = blankLike(shut);
    return interior;
}

const cv::Mat* sideOf(const Interior& interior, Point2 from, Point2 direction, double cell) {
    constexpr double farthest = 1.2; // metres
    // A door's recess in a thick outer wall is a scrap of floor, so the search begins beyond the leaf.
    for (double depth = 2; depth < farthest / cell; ++depth) {
        for (const cv::Mat* mask : {&interior.floor, &interior.outside}) {
            if (isSet(*mask, from + direction * depth)) {
                return mask;
            }
        }
    }
    return nullptr;
}

} // namespace thermarover::drawing
