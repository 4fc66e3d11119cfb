#include "steps.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/core/disjoint_sets.hpp"
#include "thermarover/findings/probing.hpp"
#include "thermarover/spatial/neighbours.hpp"

#include <map>

namespace thermarover {
namespace findings {
namespace {

/// In voxels. It bridges the seam at a sharp edge, where no image may give a temperature.
constexpr float widestGap = 3;

constexpr char hotMark = 'h';
constexpr char coldMark = 'c';

} // namespace

std::vector<Region> regionsOf(const ThermalSurface& surface, std::span<const char> marks, float voxel) {
    Region marked;
    std::vector<Offset3> positions;
    for (std::uint32_t vertex = 0; vertex < surface.size(); ++vertex) {
        if (marks[vertex] != 0) {
            marked.push_back(vertex);
            positions.push_back(surface.mesh.offsets[vertex]);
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
                !areBackToBack(vectorOf(surface.areas[other]), vectorOf(surface.areas[marked[at]]))) {
                sets.join(at, static_cast<int>(neighbour.point));
            }
        }
    }
    std::map<int, Region> regions;
    for (int at = 0; at < std::ssize(marked); ++at) {
        regions[sets.find(at)].push_back(marked[at]);
    }
    std::vector<Region> all;
    for (auto& [root, region] : regions) {
        all.push_back(std::move(region));
    }
    return all;
}

float quantileOf(std::vector<float> values, double share) {
    const auto ranked = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
    std::nth_element(values.begin(), ranked, values.end());
    return *ranked;
}

void numberByContrast(std::vector<Finding>& findings) {
    std::ranges::stable_sort(findings, std::greater{}, [](const Finding& each) { return std::abs(each.contrast()); });
    int number = 0;
    for (Finding& finding : findings) {
        finding.number = ++number;
    }
}

void measureMarked(Finding& finding, double coldest, double warmest, double around, const Marking& marking) {
    const double above = warmest - around;
    const double below = around - coldest;
    const bool isEven = std::max(above, below) < DetectorOptions().leastContrast;
    // A surface that is like all round it is compared with the air on its side of the wall.
    const std::optional<double>& air =
        marking.conditions.exterior ? marking.conditions.outside : marking.conditions.inside;
    bool hot = above > below;
    if (marking.hot) {
        hot = *marking.hot;
    } else if (isEven && air) {
        hot = around > *air;
    }
    finding.peak = hot ? warmest : coldest;
    finding.surroundings = around;
    if (isEven && air && hot == (finding.peak > *air)) {
        finding.surroundings = *air;
    }
    if (finding.isHot() != hot) {
        throw InputError(hot ? "nothing there is warmer than what lies round it"
                             : "nothing there is colder than what lies round it",
                         "Outline it anew.");
    }
}

namespace {

/// The least contrast that the survey's own noise does not reach by chance.
float leastContrastOf(const ThermalSurface& surface, const std::vector<float>& background, double wanted) {
    std::vector<float> residuals;
    for (std::size_t vertex = 0; vertex < surface.size(); ++vertex) {
        if (std::isfinite(surface.temperatures[vertex])) {
            residuals.push_back(std::abs(surface.temperatures[vertex] - background[vertex]));
        }
    }
    constexpr float deviations = 6;
    constexpr float deviationPerMad = 1.4826F; // For normal noise, from the median absolute deviation.
    return std::max(static_cast<float>(wanted), deviations * deviationPerMad * quantileOf(residuals, 0.5));
}

std::vector<char> marksBeyond(const ThermalSurface& surface, const std::vector<float>& background, float contrast) {
    std::vector<char> marks(surface.size());
    for (std::size_t vertex = 0; vertex < surface.size(); ++vertex) {
        const float above = surface.temperatures[vertex] - background[vertex];
        if (above > contrast) {
            marks[vertex] = hotMark;
        } else if (above < -contrast) {
            marks[vertex] = coldMark;
        }
    }
    return marks;
}

/// Hysteresis thresholding: two vertices of a region must reach the least contrast, and it then extends to where it
/// has half of its own contrast, which is taken as its 90th percentile.
std::vector<Region> contrastingRegions(const ThermalSurface& surface, const std::vector<float>& background, float least,
                                       float voxel) {
    std::vector<Region> regions = regionsOf(surface, marksBeyond(surface, background, least / 2), voxel);
    dropRegionsLikeTheirRims(regions, surface, background, least / 2, voxel);
    for (Region& region : regions) {
        const auto contrastOf = [&](std::uint32_t vertex) {
            return std::abs(surface.temperatures[vertex] - background[vertex]);
        };
        std::vector<float> contrasts(region.size());
        std::transform(region.begin(), region.end(), contrasts.begin(), contrastOf);
        if (std::ranges::count_if(contrasts, [&](float contrast) { return contrast > least; }) < 2) {
            region.clear();
            continue;
        }
        const float half = quantileOf(contrasts, 0.9) / 2;
        std::erase_if(region, [&](std::uint32_t vertex) { return contrastOf(vertex) < half; });
    }
    std::erase_if(regions, [](const Region& region) { return region.empty(); });
    return regions;
}

/// The three methods of Borrmann and others, which all come down to one threshold for the whole survey.
std::vector<Region> warmRegions(const ThermalSurface& surface, const DetectorOptions& options, float voxel) {
    double threshold = options.threshold;
    if (options.detector != Detector::Threshold) {
        threshold =
            warmestClusterFrom(surface.temperatures, options.clusters, options.detector == Detector::FuzzyCMeans);
    }
    std::vector<char> marks(surface.size());
    for (std::size_t vertex = 0; vertex < surface.size(); ++vertex) {
        if (surface.temperatures[vertex] > threshold) {
            marks[vertex] = hotMark;
        }
    }
    return regionsOf(surface, marks, voxel);
}

/// The mesh has smoothed the peaks, so they are taken from the scan's own points.
std::vector<std::vector<float>> pointTemperaturesOf(const PointCloud& cloud, const ThermalSurface& surface,
                                                    const std::vector<Region>& regions, float voxel) {
    const std::vector<int> ownerOfPoint = regionsNear(cloud.offsets, surface, regions, voxel);
    std::vector<std::vector<float>> temperatures(regions.size());
    const std::vector<float>& values = cloud.findField(temperatureField)->values;
    for (std::size_t point = 0; point < ownerOfPoint.size(); ++point) {
        if (ownerOfPoint[point] >= 0) {
            temperatures[ownerOfPoint[point]].push_back(values[point]);
        }
    }
    return temperatures;
}

Finding findingOf(const ThermalSurface& surface, const Region& region, const std::vector<float>& background,
                  std::vector<float> ofPoints) {
    Finding finding = shapeOf(surface, region);
    std::vector<float> ofVertices;
    std::vector<std::pair<float, float>> contrasts;
    for (const std::uint32_t vertex : region) {
        contrasts.emplace_back(surface.temperatures[vertex] - background[vertex], background[vertex]);
        ofVertices.push_back(surface.temperatures[vertex]);
    }
    const auto [coldest, warmest] = std::minmax_element(contrasts.begin(), contrasts.end());
    const bool hot = warmest->first > -coldest->first;
    finding.peak = peakOf(std::move(ofPoints), hot);
    if (std::isnan(finding.peak)) {
        finding.peak = peakOf(ofVertices, hot);
    }
    // The surroundings are taken where the peak is, since a tall finding spans the room's gradient.
    auto extreme = std::min_element(ofVertices.begin(), ofVertices.end());
    if (hot) {
        extreme = std::max_element(ofVertices.begin(), ofVertices.end());
    }
    finding.surroundings = contrasts[extreme - ofVertices.begin()].second;
    return finding;
}

/// The points with a temperature within a polygon or, for fewer than three corners, round the first.
Region pickedPoints(const PointCloud& cloud, std::span<const Point3> corners) {
    constexpr double spotRadius = 0.1; // Metres.
    Region picked;
    if (corners.size() >= 3) {
        picked = pointsWithin(cloud, corners);
    } else {
        for (std::uint32_t point = 0; point < cloud.size(); ++point) {
            if (distance(cloud.position(point), corners.front()) < spotRadius) {
                picked.push_back(point);
            }
        }
    }
    const ScalarField* temperatures = cloud.findField(temperatureField);
    std::erase_if(picked, [&](std::uint32_t point) { return std::isnan(temperatures->values[point]); });
    return picked;
}

} // namespace
} // namespace findings

std::vector<Finding> detectFindings(const PointCloud& cloud, const PointCloud& mesh, double voxelSize,
                                    const DetectorOptions& options, const Progress& progress) {
    using namespace findings;
    progress.report(0, "Comparing surfaces with their surroundings");
    const auto voxel = static_cast<float>(voxelSize);
    const ThermalSurface surface(mesh);
    const Surroundings around(surface);
    std::vector<float> background = backgroundOf(surface, around, {});
    const float least = leastContrastOf(surface, background, options.leastContrast);
    progress.report(0.4);
    // Once more without what stands out, which a large anomaly would otherwise partly hide behind.
    background = backgroundOf(surface, around, marksBeyond(surface, background, least / 2));
    progress.report(0.8, "Measuring findings");
    std::vector<Region> regions;
    if (options.detector == Detector::Contrast) {
        regions = contrastingRegions(surface, background, least, voxel);
    } else {
        regions = warmRegions(surface, options, voxel);
    }
    std::vector<std::vector<float>> temperatures = pointTemperaturesOf(cloud, surface, regions, voxel);
    std::vector<Finding> found;
    for (std::size_t region = 0; region < regions.size(); ++region) {
        found.push_back(findingOf(surface, regions[region], background, std::move(temperatures[region])));
    }
    std::erase_if(found, [&](const Finding& finding) { return finding.area < options.leastArea; });
    numberByContrast(found);
    return found;
}

Finding measureFinding(const PointCloud& cloud, const PointCloud& mesh, std::span<const Point3> corners,
                       const Marking& marking) {
    using namespace findings;
    const ThermalSurface surface(mesh);
    const Region region = pickedPoints(mesh, corners);
    if (region.empty()) {
        throw InputError("the model has no temperature there", "Choose a place that an image has seen.");
    }
    std::vector<char> excluded(surface.size());
    for (const std::uint32_t vertex : region) {
        excluded[vertex] = 1;
    }
    std::vector<float> temperatures;
    for (const std::uint32_t point : pickedPoints(cloud, corners)) {
        temperatures.push_back(cloud.findField(temperatureField)->values[point]);
    }
    Finding finding = findingOf(surface, region, backgroundOf(surface, Surroundings(surface), excluded), temperatures);
    if (!temperatures.empty()) {
        measureMarked(finding, peakOf(temperatures, false), peakOf(temperatures, true), finding.surroundings, marking);
    }
    if (corners.size() >= 3) {
        finding.outline.assign(corners.begin(), corners.end());
    }
    finding.manual = true;
    finding.status = FindingStatus::Accepted;
    return finding;
}

} // namespace thermarover
