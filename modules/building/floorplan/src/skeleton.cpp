#include "skeleton.hpp"

#include "opencv_view.hpp"

#include "thermarover/core/disjoint_sets.hpp"

#include <numeric>

namespace thermarover::floorplan {
namespace {

/// For each set of neighbours, whether the cell among them can go without parting or opening anything
/// (Yokoi's connectivity number is one).
constexpr std::array<bool, 256> removableNeighbourhoods = [] {
    std::array<bool, 256> table{};
    for (unsigned ring = 0; ring < 256; ++ring) {
        const auto empty = [ring](unsigned side) { return (ring >> (side % 8) & 1U) == 0; };
        int connections = 0;
        for (unsigned side = 0; side < 8; side += 2) {
            if (empty(side) && !(empty(side + 1) && empty(side + 2))) {
                ++connections;
            }
        }
        table[ring] = connections == 1;
    }
    return table;
}();

/// On the middle line of a passage the clearance hardly rises in any direction; on the way into a corner it does.
bool isOnRidge(const Space& space, int cell, const std::array<int, 8>& offsets) {
    constexpr double steepestRidge = 0.3; // metres of clearance gained in a metre
    for (int side = 0; side < 8; ++side) {
        const double run = space.cell * (side % 2 == 0 ? 1 : std::numbers::sqrt2);
        if (space.clearance[cell + offsets[side]] - space.clearance[cell] > steepestRidge * run) {
            return false;
        }
    }
    return true;
}

/// Distance-ordered thinning: peels `mask` from the obstacles inwards, keeping ridges and whatever holds it together.
void thinToRidges(const Space& space, std::vector<int>& cells, Grid<std::uint8_t>& mask) {
    const auto offsets = neighbourOffsets(mask);
    const auto peel = [&](int cell) {
        unsigned ring = 0;
        for (unsigned side = 0; side < 8; ++side) {
            ring |= static_cast<unsigned>(mask[cell + offsets[side]]) << side;
        }
        if (removableNeighbourhoods[ring] && !isOnRidge(space, cell, offsets)) {
            mask[cell] = 0;
        }
        return mask[cell] == 0;
    };
    while (std::erase_if(cells, peel) > 0) {
    }
}

} // namespace

Skeleton findSkeleton(const Space& space, double robotRadius) {
    Grid<std::uint8_t> mask =
        space.clearance.map([&](float clearance) -> std::uint8_t { return clearance >= robotRadius; });
    Grid<int> labels(mask.width(), mask.height());
    cv::Mat labelView = matrixOf(labels);
    const int labelCount = cv::connectedComponents(matrixOf(mask), labelView, 8, CV_32S);

    std::vector<int> cells = cellsInRisingOrder(space.clearance, robotRadius, space.cell);
    std::vector<double> areas(labelCount);
    for (const int cell : cells) {
        areas[labels[cell]] += space.cell * space.cell;
    }
    std::vector<int> byArea(labelCount);
    std::iota(byArea.begin(), byArea.end(), 0);
    std::stable_sort(byArea.begin(), byArea.end(), [&](int a, int b) { return areas[a] > areas[b]; });
    Skeleton skeleton;
    std::vector<int> partOfLabel(labelCount);
    for (const int label : byArea) {
        partOfLabel[label] = static_cast<int>(skeleton.partAreas.size());
        skeleton.partAreas.push_back(areas[label]);
    }

    thinToRidges(space, cells, mask);
    std::sort(cells.begin(), cells.end());
    Grid<int>& vertexOfCell = labels;
    for (const int cell : cells) {
        skeleton.vertices.push_back({cell, space.centreOf(cell), partOfLabel[labels[cell]]});
        vertexOfCell[cell] = static_cast<int>(skeleton.vertices.size()) - 1;
    }
    skeleton.firstNeighbour.push_back(0);
    for (const int cell : cells) {
        for (const int offset : neighbourOffsets(mask)) {
            if (mask[cell + offset] != 0) {
                skeleton.neighbours.push_back(vertexOfCell[cell + offset]);
            }
        }
        skeleton.firstNeighbour.push_back(static_cast<int>(skeleton.neighbours.size()));
    }
    return skeleton;
}

void markCrampedVertices(Skeleton& skeleton, const Space& space, const Grid<int>& regions) {
    // A way is comfortable if it is wide, or if it is the walls and not furniture that make it narrow.
    constexpr float comfortableClearance = 0.4F; // metres
    constexpr float unfurnishedShare = 0.8F;
    const auto comfortable = [&](int vertex) {
        const int cell = skeleton.vertices[vertex].cell;
        return space.clearance[cell] >= std::min(comfortableClearance, unfurnishedShare * space.openness[cell]);
    };
    const int count = static_cast<int>(skeleton.vertices.size());
    const int outside = count;
    DisjointSets ways(count + 1);
    for (int vertex = 0; vertex < count; ++vertex) {
        for (const int other : skeleton.neighboursOf(vertex)) {
            if (comfortable(vertex) && comfortable(other)) {
                ways.join(vertex, other);
            }
            if (regions[skeleton.vertices[vertex].cell] != regions[skeleton.vertices[other].cell]) {
                ways.join(outside, vertex);
            }
        }
    }
    bool anyWayOut = false;
    for (int vertex = 0; vertex < count; ++vertex) {
        anyWayOut = anyWayOut || ways.find(vertex) == ways.find(outside);
    }
    for (int vertex = 0; vertex < count; ++vertex) {
        skeleton.vertices[vertex].cramped = anyWayOut && ways.find(vertex) != ways.find(outside);
    }
}

} // namespace thermarover::floorplan
