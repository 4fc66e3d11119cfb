#include "steps.hpp"

#include "thermarover/findings/comparison.hpp"
#include "thermarover/spatial/neighbours.hpp"
#include "thermarover/spatial/voxels.hpp"

namespace thermarover {
namespace findings {
namespace {

/// Metres by which two surveys of one place may lie apart.
constexpr double alignmentError = 0.05;
/// Metres. The band round a place that stands for its surroundings.
constexpr double band = 0.3;
/// With less of its area in view, a finding is not seen rather than gone.
constexpr double leastShareSeen = 0.6;

std::optional<Finding> measuredAgain(Finding finding, const ThermalSurface& surface,
                                     const std::vector<std::uint32_t>& near) {
    std::vector<float> within;
    std::vector<float> around;
    double area = 0;
    const double margin = alignmentError + finding.placeError;
    for (const std::uint32_t vertex : near) {
        const Point3 point = surface.mesh.position(vertex);
        if (std::isnan(surface.temperatures[vertex]) ||
            areBackToBack(vectorOf(surface.areas[vertex]), vectorOf(finding.normal).cast<float>()) ||
            !finding.covers(point, finding.placeError + band)) {
            continue;
        }
        if (finding.covers(point, margin)) {
            within.push_back(surface.temperatures[vertex]);
            area += vectorOf(surface.areas[vertex]).norm();
        } else {
            around.push_back(surface.temperatures[vertex]);
        }
    }
    if (within.empty() || around.empty() || area < leastShareSeen * finding.area) {
        return std::nullopt;
    }
    const double before = finding.contrast();
    std::nth_element(around.begin(), around.begin() + std::ssize(around) / 2, around.end());
    finding.peak = peakOf(std::move(within), finding.isHot());
    finding.surroundings = around[around.size() / 2];
    finding.area = 0;
    finding.picture.clear();
    finding.pixels.clear();
    if (finding.contrast() / before > greatestShareOfContrastLeft) {
        return std::nullopt;
    }
    return finding;
}

} // namespace
} // namespace findings

std::vector<std::optional<Finding>> lookedForAgain(const PointCloud& mesh, std::span<const Finding> wanted) {
    using namespace findings;
    constexpr double blockSize = 0.5;
    std::vector<std::optional<Finding>> readings(wanted.size());
    if (wanted.empty() || !hasMeasuredVertex(mesh)) {
        return readings;
    }
    const ThermalSurface surface(mesh);
    const PointBlocks blocks(mesh.offsets, blockSize);
    const Neighbours index(blocks.centres);
    std::vector<Neighbour> found;
    for (std::size_t at = 0; at < wanted.size(); ++at) {
        index.within(offsetFrom(mesh.origin, wanted[at].centre),
                     static_cast<float>(wanted[at].radius() + wanted[at].placeError + band) + blocks.radius, found);
        std::vector<std::uint32_t> near;
        for (const Neighbour& block : found) {
            near.insert(near.end(), blocks.pointsIn(block.point).begin(), blocks.pointsIn(block.point).end());
        }
        readings[at] = measuredAgain(wanted[at], surface, near);
    }
    return readings;
}

} // namespace thermarover
