#include "samples.hpp"

#include "thermarover/spatial/neighbours.hpp"
#include "thermarover/spatial/voxels.hpp"

#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>

#include <numeric>

namespace thermarover::patches {
namespace {

constexpr std::size_t neighbourhood = 16;

/// Small clouds keep all their points. Others lose at least their densest parts, which would outvote the rest.
double thinningSizeFor(std::span<const Offset3> points) {
    constexpr std::size_t keptWhole = 20'000;
    std::size_t wanted = std::clamp<std::size_t>(points.size() / 10, 60'000, 600'000);
    if (points.size() < 4 * wanted) {
        wanted = std::clamp(voxelsOf(points, 0).firstPoint.size() * 2 / 3, keptWhole, wanted);
    }
    return voxelSizeFor(points, wanted);
}

void sortIntoBlocks(std::span<const Offset3> points, std::span<std::uint32_t> order) {
    if (order.size() <= Samples::blockSize) {
        return;
    }
    Eigen::AlignedBox3f box;
    for (const std::uint32_t point : order) {
        box.extend(vectorOf(points[point]));
    }
    int axis = 0;
    box.sizes().maxCoeff(&axis);
    const std::size_t half = (order.size() / Samples::blockSize + 1) / 2 * Samples::blockSize;
    std::nth_element(order.begin(), order.begin() + static_cast<std::ptrdiff_t>(half), order.end(),
                     [&](std::uint32_t a, std::uint32_t b) { return points[a][axis] < points[b][axis]; });
    tbb::parallel_invoke([&] { sortIntoBlocks(points, order.first(half)); },
                         [&] { sortIntoBlocks(points, order.subspan(half)); });
}

/// A depth camera rounds far depths to steps of centimetres, and each step would be a perfect plane. Where an axis has
/// few different values, a sample's blur is therefore a third of the step at its own.
void blurByRounding(std::span<const Offset3> points, std::vector<Sample>& samples) {
    constexpr std::size_t leastLevels = 20;
    for (int axis = 0; axis < 3; ++axis) {
        std::vector<float> levels;
        for (const Offset3& point : points) {
            levels.push_back(point[axis]);
        }
        std::sort(levels.begin(), levels.end());
        levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
        if (levels.size() < leastLevels || levels.size() > points.size() / 30) {
            continue;
        }
        for (std::size_t sample = 0; sample < samples.size(); ++sample) {
            const auto at = std::lower_bound(levels.begin() + 1, levels.end() - 2, points[sample][axis]);
            samples[sample].blur = std::max(samples[sample].blur, std::min(at[0] - at[-1], at[1] - at[0]) / 3);
        }
    }
}

} // namespace

Samples::Samples(std::span<const Offset3> points, const Progress& progress) {
    const double voxel = thinningSizeFor(points);
    progress.report(0.4);
    Voxels voxels = voxelsOf(points, voxel);
    std::vector<std::uint32_t> order = voxels.firstPoint;
    sortIntoBlocks(points, order);
    std::vector<std::uint32_t> sampleOfVoxel(order.size());
    std::vector<Offset3> kept;
    for (const std::uint32_t point : order) {
        sampleOfVoxel[voxels.ofPoint[point]] = static_cast<std::uint32_t>(kept.size());
        kept.push_back(points[point]);
    }
    ofPoint = std::move(voxels.ofPoint);
    std::transform(ofPoint.begin(), ofPoint.end(), ofPoint.begin(),
                   [&](std::uint32_t at) { return sampleOfVoxel[at]; });
    middle = vectorOf(kept[kept.size() / 2]);

    progress.report(0.6);
    const Neighbours index(kept);
    all.resize(kept.size());
    links.resize(kept.size());
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, kept.size()), [&](const auto& range) {
        std::vector<Neighbour> found;
        for (std::size_t at = range.begin(); at < range.end(); ++at) {
            index.nearest(kept[at], neighbourhood, std::numeric_limits<float>::infinity(), found);
            Moments moments;
            for (const Neighbour& neighbour : found) {
                moments.add(vectorOf(kept[neighbour.point]) - vectorOf(kept[at]));
            }
            for (std::size_t link = 0; link < linksEach; ++link) {
                links[at][link] = found[std::min(link + 1, found.size() - 1)].point;
            }
            const PlaneFit plane = moments.fit();
            const bool flat = plane.thickness() < 0.25 && plane.deviations[1] > 0.4 * plane.deviations[2];
            const float spacing = std::sqrt(std::numbers::pi_v<float> * found.back().squaredDistance / neighbourhood);
            all[at] = {vectorOf(kept[at]) - middle, flat ? Vector3f(plane.normal().cast<float>()) : Vector3f::Zero(),
                       spacing, static_cast<float>(plane.deviations[0]), 0.02F * spacing};
        }
    });
    blurByRounding(kept, all);
    std::vector<float> spacings;
    std::transform(all.begin(), all.end(), std::back_inserter(spacings), std::mem_fn(&Sample::spacing));
    std::nth_element(spacings.begin(), spacings.begin() + std::ssize(spacings) / 2, spacings.end());
    usualSpacing = spacings[spacings.size() / 2];
    while (blocks.size() * blockSize < all.size()) {
        Eigen::AlignedBox3f box;
        for (const Sample& sample : of(blocks.size())) {
            box.extend(sample.position);
        }
        blocks.push_back({box.center(), box.diagonal().norm() / 2 + static_cast<float>(std::numbers::sqrt3 * voxel)});
    }
}

Support supportOf(const Samples& samples, std::span<const std::uint32_t> members) {
    Support support;
    for (const std::uint32_t member : members) {
        support.add(samples[member]);
    }
    return support;
}

} // namespace thermarover::patches
