#include "openings.hpp"

#include "gap.hpp"
#include "opencv_view.hpp"

#include <map>
#include <set>

namespace thermarover::floorplan {
namespace {

/// Takes one connected stretch out of a border.
std::vector<int> takeStretch(std::set<int>& border, const std::array<int, 8>& offsets) {
    std::vector<int> stretch{border.extract(border.begin()).value()};
    for (std::size_t next = 0; next < stretch.size(); ++next) {
        for (const int offset : offsets) {
            if (border.erase(stretch[next] + offset) > 0) {
                stretch.push_back(stretch[next] + offset);
            }
        }
    }
    return stretch;
}

Opening describeOpening(const Space& space, const WallAxes& axes, const std::vector<int>& stretch) {
    double half = 0;
    for (const int cell : stretch) {
        half = std::max<double>(half, space.openness[cell]);
    }
    Point2 sum;
    int count = 0;
    for (const int cell : stretch) {
        if (space.openness[cell] >= half - space.cell / 4) {
            sum = sum + space.centreOf(cell);
            ++count;
        }
    }
    const Point2 centre = sum / count;
    const Gap gap = measureGap(space, centre);
    const Point2 through = perpendicular(gap.across);
    const auto square = axes.snap(through, radians(20));
    const bool inWall =
        gap.wallEnds == 2 || (square && (gap.wallEnds == 1 || gap.lesserWidening > 1.15)) || gap.lesserWidening > 1.6;
    return {.centre = centre,
            .through = square.value_or(through),
            .width = 2 * half,
            .door = inWall && 2 * half >= narrowestDoor && 2 * half <= widestDoor};
}

} // namespace

std::vector<Opening> findOpenings(const Space& space, const WallAxes& axes, const Grid<int>& labels) {
    std::map<std::pair<int, int>, std::set<int>> borders;
    for (int cell = 0; cell < labels.size(); ++cell) {
        if (labels[cell] == noRegion) {
            continue;
        }
        for (const int neighbour : {cell + 1, cell + labels.width()}) {
            if (labels[neighbour] != noRegion && labels[neighbour] != labels[cell]) {
                borders[std::minmax(labels[cell], labels[neighbour])].insert({cell, neighbour});
            }
        }
    }
    std::vector<Opening> openings;
    for (auto& [regions, border] : borders) {
        while (!border.empty()) {
            Opening opening = describeOpening(space, axes, takeStretch(border, neighbourOffsets(labels)));
            std::tie(opening.first, opening.second) = regions;
            openings.push_back(opening);
        }
    }
    return openings;
}

} // namespace thermarover::floorplan
