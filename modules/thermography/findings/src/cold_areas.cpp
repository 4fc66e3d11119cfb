#include "steps.hpp"

namespace thermarover {
namespace findings {
namespace {

/// Square metres. A smaller area that matters is found by its contrast.
constexpr double leastColdArea = 0.25;
/// Metres beside a cold area within which the expected temperature is bent by it.
constexpr double borderWidth = 0.8;

/// The temperature of the sound surfaces round an area. Nothing if all of them are below the limit too.
std::optional<double> soundTemperatureNear(const Finding& area, const ThermalSurface& surface,
                                           std::span<const char> isCold) {
    const double reach = area.radius() + borderWidth;
    std::vector<float> sound;
    for (std::size_t vertex = 0; vertex < surface.size(); ++vertex) {
        if (isCold[vertex] == 0 && std::isfinite(surface.temperatures[vertex]) &&
            distance(surface.mesh.position(vertex), area.centre) < reach) {
            sound.push_back(surface.temperatures[vertex]);
        }
    }
    if (sound.empty()) {
        return std::nullopt;
    }
    return quantileOf(std::move(sound), 0.5);
}

/// Whether the findings by contrast have most of the area already.
bool isExplained(const Finding& area, std::span<const Finding> findings) {
    double explained = 0;
    for (const Finding& finding : findings) {
        if (!finding.isHot() && area.covers(finding.centre)) {
            explained += finding.area;
        }
    }
    return explained > area.area / 2;
}

/// Whether a finding is no more than the edge of a cold area, or the sound surface beside that edge.
bool isBorderOf(const Finding& area, double usual, const Finding& finding) {
    const double least = DetectorOptions().leastContrast;
    if (finding.isHot()) {
        return area.covers(finding.centre, borderWidth) && finding.peak < area.surroundings + least;
    }
    return area.covers(finding.centre, borderWidth / 4) && std::abs(finding.peak - usual) < least;
}

} // namespace
} // namespace findings

void dropWarmBorders(std::vector<Finding>& findings) {
    const double faint = 2 * DetectorOptions().leastContrast;
    const std::vector<Finding> all = findings;
    std::erase_if(findings, [&](const Finding& warm) {
        return warm.isHot() && warm.contrast() < faint && std::ranges::any_of(all, [&](const Finding& cold) {
                   return -cold.contrast() > warm.contrast() && cold.area > warm.area &&
                          cold.covers(warm.centre, thermarover::findings::borderWidth);
               });
    });
}

void addColdAreas(std::vector<Finding>& findings, const PointCloud& mesh, double voxel,
                  const ConditionsAt& conditionsAt) {
    using namespace thermarover::findings;
    const ThermalSurface surface(mesh);
    std::vector<char> isCold(surface.size());
    for (std::size_t vertex = 0; vertex < surface.size(); ++vertex) {
        if (std::isfinite(surface.temperatures[vertex])) {
            const auto least = conditionsAt(mesh.position(vertex)).leastSurfaceTemperature();
            isCold[vertex] = static_cast<char>(least && surface.temperatures[vertex] < *least);
        }
    }
    for (const Region& region : regionsOf(surface, isCold, static_cast<float>(voxel))) {
        Finding area = shapeOf(surface, region);
        if (area.area < leastColdArea || isExplained(area, findings)) {
            continue;
        }
        std::vector<float> temperatures;
        for (const std::uint32_t vertex : region) {
            temperatures.push_back(surface.temperatures[vertex]);
        }
        const double usual = quantileOf(temperatures, 0.5);
        const SurveyConditions conditions = conditionsAt(mesh.position(region.front()));
        area.peak = peakOf(std::move(temperatures), false);
        area.surroundings = soundTemperatureNear(area, surface, isCold).value_or(*conditions.inside);
        // In air of over 80%, even a wall that is warmer than the air is below the limit.
        area.surroundings = std::max(area.surroundings, *conditions.leastSurfaceTemperature());
        std::erase_if(findings, [&](const Finding& finding) { return isBorderOf(area, usual, finding); });
        findings.push_back(std::move(area));
    }
}

} // namespace thermarover
