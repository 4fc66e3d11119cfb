#include "thermarover/spatial/cleaning.hpp"

#include "thermarover/core/disjoint_sets.hpp"
#include "thermarover/core/error.hpp"
#include "thermarover/spatial/algebra.hpp"
#include "thermarover/spatial/neighbours.hpp"
#include "thermarover/spatial/voxels.hpp"

#include <tbb/parallel_for.h>

#include <numeric>
#include <random>
#include <utility>

namespace thermarover {
namespace {

using Mask = std::vector<char>;
constexpr float anyDistance = std::numeric_limits<float>::infinity();

/// Calls `work` with each point and a list for its neighbours, on all cores.
template <typename Work>
void forEachPoint(const PointCloud& cloud, const Progress& progress, const Work& work) {
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, cloud.size()), [&](const auto& range) {
        std::vector<Neighbour> found;
        for (std::size_t point = range.begin(); point < range.end(); ++point) {
            if (point % 4096 == 0) {
                progress.throwIfCancelled();
            }
            work(point, found);
        }
    });
}

Mask firstOfEach(const PointCloud& cloud) {
    Mask kept(cloud.size());
    for (const std::uint32_t point : voxelsOf(cloud.offsets, 0).firstPoint) {
        kept[point] = cloud.isZero(point) ? 0 : 1;
    }
    return kept;
}

Mask insideOf(const PointCloud& cloud, const Box3& box, const Pose3& T_box_cloud) {
    Mask kept(cloud.size());
    for (std::size_t point = 0; point < cloud.size(); ++point) {
        kept[point] = box.contains(T_box_cloud * cloud.position(point)) ? 1 : 0;
    }
    return kept;
}

PointCloud voxelMeans(const PointCloud& cloud, double size, std::size_t leastCount) {
    const Voxels voxels = voxelsOf(cloud.offsets, size);
    const std::size_t count = voxels.firstPoint.size();
    const auto meansOf = [&](const auto& valueOf) {
        std::vector<std::pair<double, double>> sums(count);
        for (std::size_t point = 0; point < cloud.size(); ++point) {
            if (const double value = valueOf(point); std::isfinite(value)) {
                sums[voxels.ofPoint[point]].first += value;
                ++sums[voxels.ofPoint[point]].second;
            }
        }
        std::vector<float> means;
        for (const auto& [sum, values] : sums) {
            means.push_back(values > 0 ? static_cast<float>(sum / values) : std::numeric_limits<float>::quiet_NaN());
        }
        return means;
    };
    PointCloud means{
        .origin = cloud.origin, .offsets = voxelCentres(cloud.offsets, size), .viewpoint = cloud.viewpoint};
    for (const ScalarField& field : cloud.fields) {
        means.fields.push_back({field.name, meansOf([&](std::size_t point) { return field.values[point]; })});
    }
    means.colours.resize(cloud.colours.empty() ? 0 : count);
    for (int channel = 0; channel < 3 && !cloud.colours.empty(); ++channel) {
        const std::vector<float> shades = meansOf([&](std::size_t point) { return cloud.colours[point][channel]; });
        for (std::size_t voxel = 0; voxel < count; ++voxel) {
            means.colours[voxel][channel] = static_cast<std::uint8_t>(std::lround(shades[voxel]));
        }
    }
    std::vector<std::size_t> counts(count);
    Mask kept(count);
    for (const std::uint32_t voxel : voxels.ofPoint) {
        kept[voxel] = ++counts[voxel] >= leastCount ? 1 : 0;
    }
    return selected(means, kept);
}

Mask notStrays(const PointCloud& cloud, std::size_t neighbours, double deviations, const Progress& progress) {
    const Neighbours index(cloud.offsets);
    Eigen::ArrayXd means(cloud.size());
    forEachPoint(cloud, progress, [&](std::size_t point, std::vector<Neighbour>& found) {
        index.nearest(cloud.offsets[point], neighbours + 1, anyDistance, found);
        double sum = 0;
        for (const Neighbour& neighbour : found) {
            sum += std::sqrt(neighbour.squaredDistance);
        }
        means[static_cast<Eigen::Index>(point)] = sum / static_cast<double>(std::max<std::size_t>(found.size() - 1, 1));
    });
    const double limit = means.mean() + deviations * std::sqrt((means - means.mean()).square().mean());
    Mask kept;
    std::transform(means.begin(), means.end(), std::back_inserter(kept),
                   [&](double mean) { return mean <= limit * (1 + 1e-9); });
    return kept;
}

Mask inLargeClusters(const PointCloud& cloud, const CleaningOptions& options, const Progress& progress) {
    const auto radius = static_cast<float>(*options.clusterRadius);
    const Neighbours index(cloud.offsets);
    Mask core(cloud.size());
    forEachPoint(cloud, progress, [&](std::size_t point, std::vector<Neighbour>& found) {
        index.nearest(cloud.offsets[point], options.corePoints, radius, found);
        core[point] = found.size() == options.corePoints ? 1 : 0;
    });
    const int count = static_cast<int>(cloud.size());
    DisjointSets clusters(count);
    Mask kept = core;
    std::vector<Neighbour> found;
    for (int point = 0; point < count; ++point) {
        progress.reportStep(point, count);
        if (core[point] != 0) {
            index.within(cloud.offsets[point], radius, found);
            for (const Neighbour& neighbour : found) {
                // A point on a border joins the first cluster that reaches it, and does not join it to another.
                if (core[neighbour.point] != 0 || std::exchange(kept[neighbour.point], 1) == 0) {
                    clusters.join(point, static_cast<int>(neighbour.point));
                }
            }
        }
    }
    std::vector<std::size_t> sizes(count);
    for (int point = 0; point < count; ++point) {
        ++sizes[clusters.find(point)];
    }
    for (int point = 0; point < count; ++point) {
        kept[point] = kept[point] != 0 && sizes[clusters.find(point)] >= options.leastCluster ? 1 : 0;
    }
    return kept;
}

} // namespace

PointCloud cleaned(const PointCloud& cloud, const CleaningOptions& options, const Progress& progress) {
    PointCloud result;
    const auto take = [&](PointCloud next, const char* step, const char* remedy) {
        if (next.offsets.empty()) {
            throw InputError(std::string(step) + " would leave no point", remedy);
        }
        result = std::move(next);
    };
    progress.report(0, "Cleaning");
    take(selected(cloud, options.dropRepeats ? firstOfEach(cloud) : Mask(cloud.size(), 1)), "dropping the zero points",
         "Export the scan again.");
    if (options.crop) {
        take(selected(result, insideOf(result, *options.crop, options.T_crop_cloud)), "cropping",
             "Choose a box round some of the scan.");
    }
    if (options.voxel > 0) {
        take(voxelMeans(result, options.voxel, options.leastCount), "the least count",
             "Lower it, or take larger voxels.");
    }
    progress.report(0.2);
    if (options.strayDeviations) {
        take(selected(result, notStrays(result, options.strayNeighbours, *options.strayDeviations, progress)),
             "removing strays", "Allow more deviations.");
    }
    if (options.clusterRadius) {
        take(selected(result, inLargeClusters(result, options, progress.part(0.5, 1))), "removing small clusters",
             "Take a larger radius, or a smaller least size.");
    }
    return result;
}

double spacingOf(const PointCloud& cloud) {
    constexpr std::size_t neighbours = 16;
    // On a surface, one point in n lies farther from the next by the root of n.
    const std::size_t stride = 1 + cloud.size() / 50'000;
    std::mt19937 random(1);
    std::vector<Offset3> sample;
    for (std::size_t start = 0; start + stride <= cloud.size(); start += stride) {
        sample.push_back(cloud.offsets[start + random() % stride]);
    }
    const Neighbours index(sample);
    std::vector<double> spacings;
    std::vector<Neighbour> found;
    for (std::size_t point = 0; point < sample.size(); point += 1 + sample.size() / 2000) {
        index.nearest(sample[point], neighbours, anyDistance, found);
        spacings.push_back(
            std::sqrt(std::numbers::pi * found.back().squaredDistance / static_cast<double>(neighbours * stride)));
    }
    std::sort(spacings.begin(), spacings.end());
    return spacings.empty() ? 0 : spacings[spacings.size() / 2];
}

std::vector<Offset3> sampledSurface(const PointCloud& mesh, std::size_t count) {
    const auto corner = [&](const Triangle& face, int index) { return vectorOf(mesh.offsets[face[index]]); };
    const auto areaOf = [&](const Triangle& face) -> double {
        return (corner(face, 1) - corner(face, 0)).cross(corner(face, 2) - corner(face, 0)).norm();
    };
    const double whole = std::transform_reduce(mesh.faces.begin(), mesh.faces.end(), 0.0, std::plus(), areaOf);
    std::mt19937 random(1);
    const auto fraction = [&] { return static_cast<float>(random() >> 8U) * 0x1p-24F; };
    std::vector<Offset3> points;
    double due = 0;
    for (const Triangle& face : mesh.faces) {
        for (due += whole > 0 ? static_cast<double>(count) * areaOf(face) / whole : 0;
             static_cast<double>(points.size()) + 0.5 < due;) {
            const float away = std::sqrt(fraction());
            const float across = fraction();
            points.push_back(offsetOf((1 - away) * corner(face, 0) +
                                      away * ((1 - across) * corner(face, 1) + across * corner(face, 2))));
        }
    }
    return points;
}

std::vector<Offset3> surfacePointsOf(const PointCloud& cloud) {
    std::vector<Offset3> points = sampledSurface(cloud, std::max<std::size_t>(cloud.size(), 200'000));
    for (std::size_t point = 0, count = points.empty() ? cloud.size() : 0; point < count; ++point) {
        if (!cloud.isZero(point)) {
            points.push_back(cloud.offsets[point]);
        }
    }
    return points;
}

} // namespace thermarover
