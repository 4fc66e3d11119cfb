#include "steps.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/core/disjoint_sets.hpp"
#include "thermarover/findings/probing.hpp"
#include "thermarover/spatial/neighbours.hpp"

#include <tbb/parallel_for.h>

#include <map>

namespace thermarover {
namespace findings {
namespace {

using Region = std::vector<std::uint32_t>;

/// In voxels. It bridges the seam at a sharp edge, where no image may give a temperature.
constexpr float widestGap = 3;

/// The vertices whose mark is not zero, in groups that have one mark and hang together.
std::vector<Region> regionsOf(const Skin& skin, std::span<const char> marks, float voxel) {
    Region marked;
    std::vector<Offset3> positions;
    for (std::uint32_t vertex = 0; vertex < skin.size(); ++vertex) {
        if (marks[vertex] != 0) {
            marked.push_back(vertex);
            positions.push_back(skin.mesh.offsets[vertex]);
        }
    }
    const Neighbours index(positions);
    DisjointSets sets(static_cast<int>(marked.size()));
    std::vector<Neighbour> found;
    for (int at = 0; at < std::ssize(marked); ++at) {
        index.within(positions[at], widestGap * voxel, found);
        for (const Neighbour& neighbour : found) {
            const std::uint32_t other = marked[neighbour.point];
            if (marks[other] == marks[marked[at]] &&
                !areBackToBack(vectorOf(skin.areas[other]), vectorOf(skin.areas[marked[at]]))) {
                sets.join(at, static_cast<int>(neighbour.point));
            }
        }
    }
    std::map<int, Region> regions;
    for (int at = 0; at < std::ssize(marked); ++at) {
        regions[sets.find(at)].push_back(marked[at]);
    }
    std::vector<Region> all;
    std::transform(regions.begin(), regions.end(), std::back_inserter(all),
                   [](auto& entry) { return std::move(entry.second); });
    return all;
}

float rankedOf(std::vector<float> values, double share) {
    const auto ranked = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
    std::nth_element(values.begin(), ranked, values.end());
    return *ranked;
}

/// The least contrast that the survey's own unevenness does not reach by chance.
float leastContrastOf(const Skin& skin, const std::vector<float>& background, double wanted) {
    std::vector<float> misfits;
    for (std::size_t vertex = 0; vertex < skin.size(); ++vertex) {
        if (std::isfinite(skin.temperatures[vertex])) {
            misfits.push_back(std::abs(skin.temperatures[vertex] - background[vertex]));
        }
    }
    constexpr float deviations = 6;
    return std::max(static_cast<float>(wanted), deviations * 1.4826F * rankedOf(misfits, 0.5));
}

std::vector<char> marksBeyond(const Skin& skin, const std::vector<float>& background, float contrast) {
    std::vector<char> marks(skin.size());
    for (std::size_t vertex = 0; vertex < skin.size(); ++vertex) {
        const float above = skin.temperatures[vertex] - background[vertex];
        marks[vertex] = above > contrast ? 'h' : above < -contrast ? 'c' : '\0';
    }
    return marks;
}

/// A region must reach the least contrast, and then extends to where it has half its own.
std::vector<Region> contrastingRegions(const Skin& skin, const std::vector<float>& background, float least,
                                       float voxel) {
    std::vector<Region> regions = regionsOf(skin, marksBeyond(skin, background, least / 2), voxel);
    for (Region& region : regions) {
        const auto contrastOf = [&](std::uint32_t vertex) {
            return std::abs(skin.temperatures[vertex] - background[vertex]);
        };
        std::vector<float> contrasts(region.size());
        std::transform(region.begin(), region.end(), contrasts.begin(), contrastOf);
        const bool stands =
            std::count_if(contrasts.begin(), contrasts.end(), [&](float contrast) { return contrast > least; }) >= 2;
        const float half = rankedOf(contrasts, 0.9) / 2;
        std::erase_if(region, [&](std::uint32_t vertex) { return !stands || contrastOf(vertex) < half; });
    }
    std::erase_if(regions, [](const Region& region) { return region.empty(); });
    return regions;
}

/// The mesh has smoothed the peaks, so they are taken from the scan's own points.
std::vector<std::vector<float>> pointTemperaturesOf(const PointCloud& cloud, const Skin& skin,
                                                    const std::vector<Region>& regions, float voxel) {
    std::vector<Offset3> positions;
    std::vector<std::uint32_t> owners;
    for (std::uint32_t region = 0; region < regions.size(); ++region) {
        for (const std::uint32_t vertex : regions[region]) {
            positions.push_back(skin.mesh.offsets[vertex]);
            owners.push_back(region);
        }
    }
    const Neighbours index(positions);
    std::vector<int> ownerOfPoint(regions.empty() ? 0 : cloud.size());
    tbb::parallel_for(std::size_t{0}, ownerOfPoint.size(), [&](std::size_t point) {
        const auto nearest = index.nearest(cloud.offsets[point], voxel);
        ownerOfPoint[point] = nearest ? static_cast<int>(owners[nearest->point]) : -1;
    });
    std::vector<std::vector<float>> temperatures(regions.size());
    const std::vector<float>& values = cloud.findField(temperatureField)->values;
    for (std::size_t point = 0; point < ownerOfPoint.size(); ++point) {
        if (ownerOfPoint[point] >= 0) {
            temperatures[ownerOfPoint[point]].push_back(values[point]);
        }
    }
    return temperatures;
}

Finding findingOf(const Skin& skin, const Region& region, const std::vector<float>& background,
                  std::vector<float> ofPoints) {
    Finding finding = shapeOf(skin, region);
    std::vector<float> ofVertices;
    std::vector<std::pair<float, float>> contrasts;
    for (const std::uint32_t vertex : region) {
        contrasts.emplace_back(skin.temperatures[vertex] - background[vertex], background[vertex]);
        ofVertices.push_back(skin.temperatures[vertex]);
    }
    const auto [coldest, warmest] = std::minmax_element(contrasts.begin(), contrasts.end());
    const bool hot = warmest->first > -coldest->first;
    finding.peak = peakOf(std::move(ofPoints), hot);
    finding.peak = std::isnan(finding.peak) ? peakOf(ofVertices, hot) : finding.peak;
    // Where the peak is, since a tall finding spans the room's gradient.
    const auto extreme = hot ? std::max_element(ofVertices.begin(), ofVertices.end())
                             : std::min_element(ofVertices.begin(), ofVertices.end());
    finding.surroundings = contrasts[extreme - ofVertices.begin()].second;
    return finding;
}

} // namespace
} // namespace findings

std::vector<Finding> detectFindings(const PointCloud& cloud, const PointCloud& mesh, double voxelSize,
                                    const DetectorOptions& options, const Progress& progress) {
    using namespace findings;
    progress.report(0, "Comparing surfaces with their surroundings");
    const auto voxel = static_cast<float>(voxelSize);
    const Skin skin(mesh);
    const Surroundings around(skin);
    std::vector<float> background = backgroundOf(skin, around, {});
    const float least = leastContrastOf(skin, background, options.leastContrast);
    progress.report(0.4);
    // Once more without what stands out, which a large anomaly would otherwise partly hide behind.
    background = backgroundOf(skin, around, marksBeyond(skin, background, least / 2));
    progress.report(0.8, "Measuring findings");
    std::vector<Region> regions;
    if (options.detector == Detector::Contrast) {
        regions = contrastingRegions(skin, background, least, voxel);
    } else {
        const double from =
            options.detector == Detector::Threshold
                ? options.threshold
                : warmestClusterFrom(skin.temperatures, options.clusters, options.detector == Detector::FuzzyCMeans);
        std::vector<char> marks(skin.size());
        std::transform(skin.temperatures.begin(), skin.temperatures.end(), marks.begin(),
                       [&](float value) { return value > from; });
        regions = regionsOf(skin, marks, voxel);
    }
    std::vector<std::vector<float>> temperatures = pointTemperaturesOf(cloud, skin, regions, voxel);
    std::vector<Finding> found;
    for (std::size_t region = 0; region < regions.size(); ++region) {
        found.push_back(findingOf(skin, regions[region], background, std::move(temperatures[region])));
    }
    std::erase_if(found, [&](const Finding& finding) { return finding.area < options.leastArea; });
    std::stable_sort(found.begin(), found.end(), [](const Finding& a, const Finding& b) {
        return std::abs(a.contrast()) > std::abs(b.contrast());
    });
    for (Finding& finding : found) {
        finding.number = static_cast<int>(&finding - found.data()) + 1;
    }
    return found;
}

Finding measureFinding(const PointCloud& cloud, const PointCloud& mesh, std::span<const Point3> corners) {
    using namespace findings;
    constexpr double spotRadius = 0.1;
    const Skin skin(mesh);
    const auto pointsOf = [&](const PointCloud& points) {
        Region within = corners.size() >= 3 ? pointsWithin(points, corners) : Region{};
        for (std::uint32_t point = 0; point < points.size() && corners.size() < 3; ++point) {
            within.insert(within.end(), distance(points.position(point), corners.front()) < spotRadius ? 1 : 0, point);
        }
        std::erase_if(within, [&values = points.findField(temperatureField)->values](std::uint32_t point) {
            return std::isnan(values[point]);
        });
        return within;
    };
    const Region region = pointsOf(mesh);
    if (region.empty()) {
        throw InputError("the model has no temperature there", "Choose a place that an image has seen.");
    }
    std::vector<char> excluded(skin.size());
    std::for_each(region.begin(), region.end(), [&](std::uint32_t vertex) { excluded[vertex] = 1; });
    std::vector<float> temperatures;
    for (const std::uint32_t point : pointsOf(cloud)) {
        temperatures.push_back(cloud.findField(temperatureField)->values[point]);
    }
    Finding finding =
        findingOf(skin, region, backgroundOf(skin, Surroundings(skin), excluded), std::move(temperatures));
    finding.outline = corners.size() >= 3 ? std::vector(corners.begin(), corners.end()) : finding.outline;
    finding.manual = true;
    finding.status = FindingStatus::Accepted;
    return finding;
}

} // namespace thermarover
