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
    ofPoint = std::move(voxels.ofPoint);
    progress.report(0.3);
    std::vector<Eigen::Vector4d> sums(voxels.firstPoint.size(), Eigen::Vector4d::Zero());
    for (std::size_t point = 0; point < points.size(); ++point) {
        sums[ofPoint[point]] += Eigen::Vector4d(points[point][0], points[point][1], points[point][2], 1);
    }
    for (const Eigen::Vector4d& sum : sums) {
        positions.push_back(offsetOf(sum.hnormalized().cast<float>()));
    }
    const Neighbours& tree = index.emplace(positions);
    progress.report(0.5);
    normals.resize(size());
    spacings.resize(size());
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, size()), [&](const auto& range) {
        progress.throwIfCancelled();
        std::vector<Neighbour> found;
        for (std::size_t at = range.begin(); at < range.end(); ++at) {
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
