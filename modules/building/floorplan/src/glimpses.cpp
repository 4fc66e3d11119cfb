#include "glimpses.hpp"

#include "opencv_view.hpp"

#include <set>

namespace thermarover::floorplan {
namespace {

/// What the map knows about a region's border (in metres) and floor (in square metres).
struct Evidence {
    double walled = 0;
    double open = 0;
    double faint = 0;
};

std::vector<Evidence> gatherEvidence(const Space& space, const RoomMap& map) {
    constexpr int certainlyFree = 250;
    Grid<std::uint8_t> nearWall =
        space.shades.map([](std::uint8_t grey) -> std::uint8_t { return shade::isObstacle(grey); });
    cv::dilate(matrixOf(nearWall), matrixOf(nearWall), cv::Mat(), {-1, -1}, space.cell < 0.075 ? 2 : 1);
    std::vector<Evidence> evidence(map.regions.size());
    for (int cell = 0; cell < map.labels.size(); ++cell) {
        if (map.labels[cell] == noRegion) {
            continue;
        }
        Evidence& region = evidence[map.labels[cell]];
        if (space.openness[cell] < 0.6 * space.cell) {
            (nearWall[cell] != 0 ? region.walled : region.open) += space.cell;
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
            if (opening.width > 0.75 && map.isRoom(there)) {
                neighbouringRooms[here].insert(there);
            }
        }
    }
    for (std::size_t region = 0; region < map.regions.size(); ++region) {
        map.regions[region].ignored = map.regions[region].ignored && neighbouringRooms[region].size() < 2;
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
        const bool unwalled = open > 0.9 * walled && region.area < 2 * open;
        const bool unsure = open > 0.25 * walled && faint > 0.25 * region.area;
        region.ignored = index != largest && (unwalled || unsure);
    }
    keepPassages(map);
}

} // namespace thermarover::floorplan
