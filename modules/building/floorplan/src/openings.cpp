#include "openings.hpp"

#include "gap.hpp"
#include "opencv_view.hpp"

#include <map>
#include <set>

namespace thermarover::floorplan {
namespace {

/// A door within this angle of a wall's direction is set square to it.
constexpr double doorSnapAngle = radians(20);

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

/// Two wall ends show that a gap is a hole in a wall, and so does a floor that widens much on both sides. In a gap
/// that is square to the walls, one wall end or a slight widening is enough.
bool isHoleInWall(const Gap& gap, bool square) {
    if (gap.wallEnds == 2 || gap.lesserWidening > strongWidening) {
        return true;
    }
    return square && (gap.wallEnds == 1 || gap.lesserWidening > slightWidening);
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
    const auto square = axes.snap(through, doorSnapAngle);
    const bool inWall = isHoleInWall(gap, square.has_value());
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
            opening.first = regions.first;
            opening.second = regions.second;
            openings.push_back(opening);
        }
    }
    return openings;
}

} // namespace thermarover::floorplan
