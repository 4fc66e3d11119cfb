#include "steps.hpp"

#include "thermarover/core/disjoint_sets.hpp"
#include "thermarover/spatial/voxels.hpp"

namespace thermarover::surface {

std::vector<char> insideOf(const Surfels& surfels) {
    // A connected piece belongs to the building if it has this share of the points of the largest.
    constexpr double leastShare = 0.1;
    // The scan is thinned to cells of at least this many metres, which are connected across this many cells.
    constexpr float leastCell = 0.15F;
    constexpr float widestGap = 2.5F;
    const float cell = std::max(leastCell, 4 * surfels.voxel);
    const Voxels cells = voxelsOf(surfels.positions, cell);
    const std::vector<Offset3> centres = voxelCentres(surfels.positions, cell);
    const Neighbours index(centres);
    DisjointSets pieces(static_cast<int>(centres.size()));
    std::vector<Neighbour> found;
    for (int at = 0; at < std::ssize(centres); ++at) {
        index.within(centres[at], widestGap * cell, found);
        for (const Neighbour& neighbour : found) {
            pieces.join(at, static_cast<int>(neighbour.point));
        }
    }
    // Pieces are weighed by their points and not by their extent, because what is far away is wide but sparse.
    std::vector<double> points(centres.size());
    for (const std::uint32_t disc : surfels.ofPoint) {
        ++points[pieces.find(static_cast<int>(cells.ofPoint[disc]))];
    }
    const double least = leastShare * *std::max_element(points.begin(), points.end());
    Eigen::AlignedBox3f building;
    for (int at = 0; at < std::ssize(centres); ++at) {
        if (points[pieces.find(at)] >= least) {
            building.extend(vectorOf(centres[at]));
        }
    }
    std::vector<char> inside(surfels.size());
    for (std::size_t disc = 0; disc < inside.size(); ++disc) {
        inside[disc] = building.exteriorDistance(vectorOf(surfels.positions[disc])) < cell;
    }
    return inside;
}

} // namespace thermarover::surface
