#include "thermarover/spatial/cleaning.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/spatial/algebra.hpp"
#include "thermarover/spatial/neighbours.hpp"
#include "thermarover/spatial/voxels.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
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

Mask withoutRepeats(const PointCloud& cloud) {
    Mask kept(cloud.size());
    for (const std::uint32_t point : voxelsOf(cloud.offsets, 0).firstPoint) {
        kept[point] = !cloud.isZero(point);
    }
    return kept;
}

std::vector<Rgb> meanColoursOf(const std::vector<Rgb>& colours, const Voxels& voxels) {
    std::vector<Rgb> means(voxels.firstPoint.size());
    std::vector<float> shades(colours.size());
    for (int channel = 0; channel < 3; ++channel) {
        for (std::size_t point = 0; point < colours.size(); ++point) {
            shades[point] = colours[point][channel];
        }
        const std::vector<float> meanShades = voxelMeansOf(shades, voxels.ofPoint, means.size());
        for (std::size_t voxel = 0; voxel < means.size(); ++voxel) {
            means[voxel][channel] = static_cast<std::uint8_t>(std::lround(meanShades[voxel]));
        }
    }
    return means;
}

PointCloud voxelDownsampled(const PointCloud& cloud, double size, std::size_t leastCount) {
    const Voxels voxels = voxelsOf(cloud.offsets, size);
    const std::size_t count = voxels.firstPoint.size();
    PointCloud means{
        .origin = cloud.origin, .offsets = voxelCentres(cloud.offsets, voxels), .viewpoint = cloud.viewpoint};
    for (const ScalarField& field : cloud.fields) {
        means.fields.push_back({field.name, voxelMeansOf(field.values, voxels.ofPoint, count)});
    }
    if (!cloud.colours.empty()) {
        means.colours = meanColoursOf(cloud.colours, voxels);
    }
    std::vector<std::size_t> counts(count);
    Mask kept(count);
    for (const std::uint32_t voxel : voxels.ofPoint) {
        ++counts[voxel];
        kept[voxel] = counts[voxel] >= leastCount;
    }
    return selected(means, kept);
}

/// Statistical outlier removal.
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

constexpr int noCluster = -1;

/// Finds the clusters of core points by a flood fill, and names each by its first point. Other points get `noCluster`.
std::vector<int> clustersOfCores(const PointCloud& cloud, const Neighbours& index, const Mask& core, float radius,
                                 const Progress& progress) {
    std::vector<int> clusters(cloud.size(), noCluster);
    Mask unvisited = core;
    std::vector<std::uint32_t> open;
    std::vector<Neighbour> found;
    std::size_t visited = 0;
    for (std::uint32_t seed = 0; seed < cloud.size(); ++seed) {
        if (unvisited[seed] == 0) {
            continue;
        }
        unvisited[seed] = 0;
        open.push_back(seed);
        while (!open.empty()) {
            progress.reportStep(visited++, cloud.size());
            const std::uint32_t point = open.back();
            open.pop_back();
            clusters[point] = static_cast<int>(seed);
            index.within(cloud.offsets[point], radius, found);
            for (const Neighbour& neighbour : found) {
                if (unvisited[neighbour.point] != 0) {
                    unvisited[neighbour.point] = 0;
                    open.push_back(neighbour.point);
                }
            }
        }
    }
    return clusters;
}

/// DBSCAN. A core point has enough points within the radius, and core points within it of each other form a cluster.
Mask inLargeClusters(const PointCloud& cloud, const CleaningOptions& options, const Progress& progress) {
    const auto radius = static_cast<float>(*options.clusterRadius);
    const Neighbours index(cloud.offsets);
    Mask core(cloud.size());
    forEachPoint(cloud, progress, [&](std::size_t point, std::vector<Neighbour>& found) {
        index.nearest(cloud.offsets[point], options.corePoints, radius, found);
        core[point] = found.size() == options.corePoints;
    });
    std::vector<int> clusters = clustersOfCores(cloud, index, core, radius, progress);

    // A border point joins the cluster of the first core point within the radius. Without one it is noise.
    forEachPoint(cloud, progress, [&](std::size_t point, std::vector<Neighbour>& found) {
        if (core[point] != 0) {
            return;
        }
        index.within(cloud.offsets[point], radius, found);
        std::erase_if(found, [&](const Neighbour& neighbour) { return core[neighbour.point] == 0; });
        if (!found.empty()) {
            clusters[point] = clusters[std::ranges::min(found, {}, &Neighbour::point).point];
        }
    });

    std::vector<std::size_t> sizes(cloud.size());
    for (const int cluster : clusters) {
        if (cluster != noCluster) {
            ++sizes[cluster];
        }
    }
    Mask kept(cloud.size());
    for (std::size_t point = 0; point < cloud.size(); ++point) {
        kept[point] = clusters[point] != noCluster && sizes[clusters[point]] >= options.leastCluster;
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
    const Mask usable = options.dropRepeats ? withoutRepeats(cloud) : Mask(cloud.size(), 1);
    take(selected(cloud, usable), "dropping the zero points", "Export the scan again.");
    if (options.crop) {
        requireField(result, options.crop->values);
        take(selected(result, keptBy(*options.crop, result, options.T_crop_cloud)), "cropping",
             "Choose a box round some of the scan.");
    }
    if (options.lasso) {
        take(selected(result, keptBy(*options.lasso, result, options.T_crop_cloud)), "the lasso",
             "Draw round a part of the scan.");
    }
    if (options.voxel > 0) {
        take(voxelDownsampled(result, options.voxel, options.leastCount), "the voxel grid",
             "Ask for fewer points in each voxel, or use larger voxels.");
    }
    progress.report(0.2);
    if (options.strayDeviations) {
        take(selected(result, notStrays(result, options.strayNeighbours, *options.strayDeviations, progress)),
             "removing outliers", "Allow more standard deviations.");
    }
    if (options.clusterRadius) {
        take(selected(result, inLargeClusters(result, options, progress.part(0.5, 1))), "removing small clusters",
             "Use a larger radius, or keep smaller clusters.");
    }
    return result;
}

} // namespace thermarover
