#include "steps.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/findings/comparison.hpp"
#include "thermarover/spatial/neighbours.hpp"
#include "thermarover/spatial/voxels.hpp"

namespace thermarover {
namespace findings {
namespace {

/// Two surveys of one place lie up to so far apart.
constexpr double poseError = 0.05;
/// The width of the band round a place that stands for its surroundings.
constexpr double band = 0.3;
constexpr double leastShareSeen = 0.6;

std::optional<Finding> measuredAgain(Finding finding, const Skin& skin, const std::vector<std::uint32_t>& near) {
    std::vector<float> within;
    std::vector<float> around;
    double area = 0;
    for (const std::uint32_t vertex : near) {
        const Point3 point = skin.mesh.position(vertex);
        if (std::isnan(skin.temperatures[vertex]) ||
            areBackToBack(vectorOf(skin.areas[vertex]), vectorOf(finding.normal).cast<float>()) ||
            !finding.covers(point, band)) {
            continue;
        }
        if (finding.covers(point, poseError)) {
            within.push_back(skin.temperatures[vertex]);
            area += vectorOf(skin.areas[vertex]).norm();
        } else {
            around.push_back(skin.temperatures[vertex]);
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
    // One that has only slipped under the detector's threshold has not been mended.
    if (finding.contrast() / before > 0.5) {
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
    const ScalarField* field = mesh.findField(temperatureField);
    if (wanted.empty() || field == nullptr ||
        std::none_of(field->values.begin(), field->values.end(), [](float value) { return std::isfinite(value); })) {
        return readings;
    }
    const Skin skin(mesh);
    const PointBlocks blocks(mesh.offsets, blockSize);
    const Neighbours index(blocks.centres);
    std::vector<Neighbour> found;
    for (std::size_t at = 0; at < wanted.size(); ++at) {
        index.within(offsetFrom(mesh.origin, wanted[at].centre),
                     static_cast<float>(wanted[at].radius() + band) + blocks.radius, found);
        std::vector<std::uint32_t> near;
        for (const Neighbour& block : found) {
            near.insert(near.end(), blocks.pointsIn(block.point).begin(), blocks.pointsIn(block.point).end());
        }
        readings[at] = measuredAgain(wanted[at], skin, near);
    }
    return readings;
}

} // namespace thermarover
