#include "thermarover/spatial/surfels.hpp"

#include "thermarover/spatial/algebra.hpp"
#include "thermarover/spatial/voxels.hpp"

#include <tbb/parallel_for.h>

#include <numbers>

namespace thermarover {

Surfels::Surfels(std::span<const Offset3> points, double voxelSize, const Progress& progress)
    : voxel(static_cast<float>(voxelSize)) {
    constexpr std::size_t neighbourhood = 14;
    Voxels voxels = voxelsOf(points, voxelSize);
    progress.report(0.3);
    positions = voxelCentres(points, voxels);
    ofPoint = std::move(voxels.ofPoint);
    const Neighbours& tree = index.emplace(positions);
    progress.report(0.5);
    normals.resize(size());
    spacings.resize(size());
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, size()), [&](const auto& range) {
        progress.throwIfCancelled();
        std::vector<Neighbour> found;
        for (const std::uint32_t at : tree.order().subspan(range.begin(), range.size())) {
            tree.nearest(positions[at], neighbourhood, std::numeric_limits<float>::infinity(), found);
            Moments moments;
            for (const Neighbour& neighbour : found) {
                moments.add(vectorOf(positions[neighbour.point]) - vectorOf(positions[at]));
            }
            normals[at] = offsetOf(moments.fit().normal().cast<float>());
            // The spacing is taken from the nearer half of the neighbours, which the rim of a surface distorts less.
            const Neighbour& middle = found[found.size() / 2];
            spacings[at] =
                std::max(voxel, std::sqrt(std::numbers::pi_v<float> * middle.squaredDistance / (neighbourhood / 2.0F)));
        }
    });
}

std::vector<float> Surfels::meansOf(std::span<const float> values) const {
    return voxelMeansOf(values, ofPoint, size());
}

} // namespace thermarover
