#include "glimpses.hpp"

#include "opencv_view.hpp"

#include <set>

namespace thermarover::floorplan {
namespace {

/// In metres. A robot has hardly driven through a narrower opening.
constexpr double narrowestDrivenOpening = 0.75;

/// What the map knows about a region.
struct Evidence {
    double walled = 0; ///< Metres of its border along walls.
    double open = 0;   ///< Metres of its border along unknown space.
    double faint = 0;  ///< Square metres of floor that the map is not sure of.
};

std::vector<Evidence> gatherEvidence(const Space& space, const RoomMap& map) {
    constexpr int certainlyFree = 250;
    Grid<std::uint8_t> nearWall =
        space.shades.map([](std::uint8_t grey) -> std::uint8_t { return shade::isObstacle(grey); });
    constexpr double coarseMapCell = 0.075;                   // metres; on a finer map a wall reaches one cell farther
    const int wallReach = space.cell < coarseMapCell ? 2 : 1; // cells
    cv::dilate(matrixOf(nearWall), matrixOf(nearWall), cv::Mat(), {-1, -1}, wallReach);
    std::vector<Evidence> evidence(map.regions.size());
    for (int cell = 0; cell < map.labels.size(); ++cell) {
        if (map.labels[cell] == noRegion) {
            continue;
        }
        Evidence& region = evidence[map.labels[cell]];
        const bool onBorder = space.openness[cell] < space.touchingDistance();
        if (onBorder && nearWall[cell] != 0) {
            region.walled += space.cell;
        } else if (onBorder) {
            region.open += space.cell;
        }
        if (nearWall[cell] == 0 && space.shades[cell] < certainlyFree) {
            region.faint += space.cell * space.cell;
        }
    }
    return evidence;
}

/// A region between two rooms was driven through, however it looks.
void keepPassages(RoomMap& map) {
    std::vector<std::set<int>> neighbouringRooms(map.regions.size());
    for (const Opening& opening : map.openings) {
        for (const auto& [here, there] :
             {std::pair(opening.first, opening.second), std::pair(opening.second, opening.first)}) {
            if (opening.width > narrowestDrivenOpening && map.isRoom(there)) {
                neighbouringRooms[here].insert(there);
            }
        }
    }
    for (std::size_t region = 0; region < map.regions.size(); ++region) {
        if (neighbouringRooms[region].size() >= 2) {
            map.regions[region].ignored = false;
        }
    }
}

} // namespace

void markGlimpsedRegions(const Space& space, RoomMap& map) {
    const std::vector<Evidence> evidence = gatherEvidence(space, map);
    const auto largest = std::max_element(map.regions.begin(), map.regions.end(),
                                          [](const Region& a, const Region& b) { return a.area < b.area; }) -
                         map.regions.begin();
    // Some plans are tidied until they have no walls at all, only unknown space.
    if (map.regions.empty() || evidence[largest].open > 4 * evidence[largest].walled) {
        return;
    }
    for (int index = 0; index < std::ssize(map.regions); ++index) {
        Region& region = map.regions[index];
        const auto [walled, open, faint] = evidence[index];
        // A fan of beams is thin, and about half of its border or more is open. With less, its floor must be faint too.
        constexpr double fanOpenRatio = 0.9; // of open border to walled border
        constexpr double faintFanOpenRatio = 0.25;
        constexpr double mostFanDepth = 2;       // square metres of floor for each metre of open border
        constexpr double leastFaintShare = 0.25; // of the floor
        const bool unwalled = open > fanOpenRatio * walled && region.area < mostFanDepth * open;
        const bool unsure = open > faintFanOpenRatio * walled && faint > leastFaintShare * region.area;
        region.ignored = index != largest && (unwalled || unsure);
    }
    keepPassages(map);
}

} // namespace thermarover::floorplan
