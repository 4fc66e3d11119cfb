#include "envelope.hpp"

namespace thermarover::drawing {
namespace {

/// In metres: the gaps of a small window or a door, of a large window, and of a glass front or a garage's gate.
constexpr std::array gapWidths{1.1, 2.2, 5.4};
/// Behind a gap lies a room if less than this share of its edge is open. A porch has about a third.
constexpr double mostOpenShareOfRoom = 0.17;

/// What a disc sweeps that comes from beyond the sheet and does not cross `barrier`.
cv::Mat sweptFromOutside(const cv::Mat& barrier, double radius) {
    const int margin = cvCeil(radius) + 3;
    cv::Mat padded;
    cv::copyMakeBorder(barrier, padded, margin, margin, margin, margin, cv::BORDER_CONSTANT, 0);
    cv::Mat corner = blankLike(padded);
    corner.at<std::uint8_t>(0, 0) = 255;
    const cv::Mat centres = partsTouching(distanceFrom(padded) > radius, corner);
    const cv::Mat swept = dilated(centres, radius)(cv::Rect({margin, margin}, barrier.size()));
    return swept & ~barrier;
}

/// For each pocket, whether it lies between two buildings that are each larger than itself.
std::vector<bool> alleysAmong(const Parts& pockets, const cv::Mat& built, double seam) {
    const Parts buildings(closed(built, seam));
    std::vector<int> largeNeighbours(pockets.count());
    for (int building = 1; building < buildings.count(); ++building) {
        const Blob& blob = buildings[building];
        if (blob.area < 0.5 * blob.length * blob.breadth || blob.breadth < 20 * seam) {
            continue; // It is a wall, and not a block of rooms.
        }
        const std::vector<int> contacts = pockets.overlaps(dilated(buildings.labels() == building, 3));
        for (int pocket = 1; pocket < pockets.count(); ++pocket) {
            largeNeighbours[pocket] += contacts[pocket] > 0 && blob.area > pockets[pocket].area ? 1 : 0;
        }
    }
    std::vector<bool> alleys;
    std::ranges::transform(largeNeighbours, std::back_inserter(alleys), [](int count) { return count > 1; });
    return alleys;
}

/// The doors of a pocket.
struct PocketDoors {
    int all = 0;
    int swingingIn = 0;
};

/// The pockets that the outside does not reach, and that are walled in on nearly all sides.
cv::Mat roomsBehindGaps(const cv::Mat& barrier, const cv::Mat& outside, const std::vector<Doorway>& doorways,
                        bool needsDoor, double cell) {
    // Slivers between a wall and the disc's sweep would join pockets that have nothing to do with each other.
    constexpr double widestSliver = 0.16; // metres
    const cv::Mat pocketMask = openedByDisc(~(barrier | outside), widestSliver / 2 / cell);
    const Parts pockets(pocketMask, Parts::Sides);
    const std::vector<int> edge = pockets.overlaps(dilated(~pocketMask, 1));
    const std::vector<int> open = pockets.overlaps(dilated(outside, 1));
    std::vector<PocketDoors> doors(pockets.count());
    for (const Doorway& doorway : doorways) {
        if (!doorway.swings) {
            continue;
        }
        const Point2 step = doorway.swingSide * (2 * widestSliver / cell);
        ++doors[pockets.at(doorway.middle() + step)].swingingIn;
        ++doors[pockets.at(doorway.middle() + step)].all;
        ++doors[pockets.at(doorway.middle() - step)].all;
    }
    const std::vector<bool> alleys = alleysAmong(pockets, barrier, widestSliver / cell);
    return pockets.where([&](int pocket) {
        // A house's doors open inwards, and so away from its porch or terrace.
        constexpr int mostPorchDoors = 2;
        constexpr double narrowestPorch = 0.9; // metres
        const auto [all, swingingIn] = doors[pocket];
        const bool porch = all > 0 && all <= mostPorchDoors && swingingIn == 0 && open[pocket] * cell > narrowestPorch;
        return open[pocket] < mostOpenShareOfRoom * edge[pocket] && !porch && !alleys[pocket] &&
               (all > 0 || !needsDoor);
    });
}

} // namespace

void removeFrames(cv::Mat& barrier, const std::vector<Doorway>& doorways) {
    constexpr double leastSheetShare = 0.7; // of the width and of the height of all that is drawn
    // A building's own outer wall may touch none of the inner ones, but then little lies between them.
    constexpr double leastAreaRatio = 1.3;
    constexpr double leastFill = 0.9; // of its rectangle
    const Parts parts(barrier);
    std::vector<bool> hasDoor(parts.count());
    for (const Doorway& doorway : doorways) {
        hasDoor[parts.at(doorway.middle())] = true;
    }
    const cv::Rect sheet = cv::boundingRect(barrier);
    barrier.setTo(0, parts.where([&](int frame) {
        const cv::Rect& box = parts[frame].box;
        if (hasDoor[frame] || parts[frame].fill < leastFill || box.width < leastSheetShare * sheet.width ||
            box.height < leastSheetShare * sheet.height) {
            return false;
        }
        cv::Rect framed;
        double framedArea = 0;
        for (int part = 1; part < parts.count(); ++part) {
            if (part != frame && (parts[part].box & box) == parts[part].box && (hasDoor[part] || doorways.empty())) {
                framed |= parts[part].box;
                framedArea += parts[part].area;
            }
        }
        // Without doors, only its weight tells a building from the core of a hall.
        return !framed.empty() && box.area() > leastAreaRatio * framed.area() &&
               (!doorways.empty() || framedArea > parts[frame].area);
    }));
}

cv::Mat outsideOf(const cv::Mat& barrier, const std::vector<Doorway>& doorways, bool doorsAreDrawn, double cell) {
    cv::Mat building = barrier.clone();
    cv::Mat reached;
    for (const double gap : gapWidths) {
        reached = sweptFromOutside(building, gap / 2 / cell);
        building |= roomsBehindGaps(building, reached, doorways, doorsAreDrawn && gap > gapWidths.front(), cell);
    }
    // The outside runs on into porches and corners, but not along the edges of the rooms that were kept.
    const cv::Mat rest = ~building & ~dilated(building & ~barrier, 3);
    return partsTouching(rest | reached, reached);
}

} // namespace thermarover::drawing
