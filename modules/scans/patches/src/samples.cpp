#include "samples.hpp"

#include "thermarover/spatial/neighbours.hpp"
#include "thermarover/spatial/voxels.hpp"

#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>

#include <numeric>

namespace thermarover::patches {
namespace {

/// How many samples a normal and a spacing are estimated from.
constexpr std::size_t neighbourhood = 16;
/// A neighbourhood is clearly flat if its thickness is under this share of its width, and its width over this share of
/// its length. A single scan line has no normal.
constexpr double flatThickness = 0.25;
constexpr double leastFlatWidth = 0.4;
/// As a share of the spacing. It gives a scan without any noise a deviation to divide by.
constexpr float leastBlur = 0.02F;

/// Small clouds keep all their points. Others lose at least their densest parts, which would outvote the rest.
double thinningSizeFor(std::span<const Offset3> points) {
    constexpr std::size_t keptWhole = 20'000;
    constexpr std::size_t leastWanted = 60'000;
    constexpr std::size_t mostWanted = 600'000;
    std::size_t wanted = std::clamp(points.size() / 10, leastWanted, mostWanted);
    if (points.size() < 4 * wanted) {
        const std::size_t distinct = voxelsOf(points, 0).firstPoint.size();
        wanted = std::clamp(distinct * 2 / 3, keptWhole, wanted);
    }
    return voxelSizeFor(points, wanted);
}

/// Orders the points as the leaves of a k-d tree, so that each block of them lies together.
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
    // With fewer values an axis is that of a few exact planes, and with fewer points for each it was not rounded.
    constexpr std::size_t leastLevels = 20;
    constexpr std::size_t leastPointsPerLevel = 30;
    for (int axis = 0; axis < 3; ++axis) {
        std::vector<float> levels;
        for (const Offset3& point : points) {
            levels.push_back(point[axis]);
        }
        std::sort(levels.begin(), levels.end());
        levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
        if (levels.size() < leastLevels || levels.size() > points.size() / leastPointsPerLevel) {
            continue;
        }
        for (std::size_t sample = 0; sample < samples.size(); ++sample) {
            const auto at = std::lower_bound(levels.begin() + 1, levels.end() - 2, points[sample][axis]);
            const float step = std::min(at[0] - at[-1], at[1] - at[0]);
            samples[sample].blur = std::max(samples[sample].blur, step / 3);
        }
    }
}

Sample sampleAt(const Vector3f& position, const PlaneFit& plane, const Neighbour& farthest) {
    // The neighbours share the disc that reaches to the farthest of them.
    const float spacing = std::sqrt(std::numbers::pi_v<float> * farthest.squaredDistance / neighbourhood);
    Sample sample{.position = position,
                  .normal = Vector3f::Zero(),
                  .spacing = spacing,
                  .roughness = static_cast<float>(plane.deviations[0]),
                  .blur = leastBlur * spacing};
    if (plane.thickness() < flatThickness && plane.deviations[1] > leastFlatWidth * plane.deviations[2]) {
        sample.normal = plane.normal().cast<float>();
    }
    return sample;
}

float medianSpacingOf(const std::vector<Sample>& samples) {
    std::vector<float> spacings;
    for (const Sample& sample : samples) {
        spacings.push_back(sample.spacing);
    }
    const auto median = spacings.begin() + std::ssize(spacings) / 2;
    std::nth_element(spacings.begin(), median, spacings.end());
    return *median;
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
            all[at] = sampleAt(vectorOf(kept[at]) - middle, moments.fit(), found.back());
        }
    });
    blurByRounding(kept, all);
    medianSpacing = medianSpacingOf(all);

    while (blocks.size() * blockSize < all.size()) {
        Eigen::AlignedBox3f box;
        for (const Sample& sample : inBlock(blocks.size())) {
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
