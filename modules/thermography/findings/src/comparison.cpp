#include "thermarover/findings/comparison.hpp"

#include "steps.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/spatial/neighbours.hpp"

#include <tbb/parallel_for.h>

namespace thermarover {
namespace findings {
namespace {

/// Metres. Farther apart, two vertices are not the same place: furniture has been moved, or was not scanned.
constexpr float samePlace = 0.08F;

/// For each vertex, the temperature of the other survey there.
std::vector<float> temperaturesThere(const ThermalSurface& surface, const ThermalSurface& other,
                                     const Pose3& T_other_surface) {
    const Neighbours index(other.mesh.offsets);
    std::vector<float> values(surface.size(), std::numeric_limits<float>::quiet_NaN());
    tbb::parallel_for(std::size_t{0}, surface.size(), [&](std::size_t vertex) {
        const auto nearest =
            index.nearest(offsetFrom(other.mesh.origin, T_other_surface * surface.mesh.position(vertex)), samePlace);
        if (nearest) {
            values[vertex] = other.temperatures[nearest->point];
        }
    });
    return values;
}

/// Whether the other survey has a temperature for most of a finding's vertices.
bool isSeen(const Finding& finding, const ThermalSurface& surface, const std::vector<float>& there) {
    const double radius = finding.radius();
    int seen = 0;
    int unseen = 0;
    for (std::size_t vertex = 0; vertex < surface.size(); ++vertex) {
        const Point3 position = surface.mesh.position(vertex);
        if (distance(position, finding.centre) <= radius && finding.covers(position)) {
            if (std::isnan(there[vertex])) {
                ++unseen;
            } else {
                ++seen;
            }
        }
    }
    return seen > unseen;
}

/// The limits are empirical: they separate a change from the scatter between two surveys of the same fault.
bool isClearlyWorse(const Finding& finding, const Finding& other) {
    constexpr double areaRatio = 1.3;
    constexpr double areaMargin = 0.01; // Square metres.
    constexpr double contrastRatio = 1.25;
    constexpr double contrastMargin = 1; // Kelvin.
    const double otherContrast = std::abs(other.contrast());
    return finding.area > areaRatio * other.area + areaMargin ||
           std::abs(finding.contrast()) > std::max(contrastRatio * otherContrast, otherContrast + contrastMargin);
}

float medianChange(std::vector<float> changes) {
    std::erase_if(changes, [](float change) { return !std::isfinite(change); });
    if (changes.empty()) {
        throw InputError("the two surveys have no temperatures at the same places", "Check that they are aligned.");
    }
    const auto middle = changes.begin() + std::ssize(changes) / 2;
    std::nth_element(changes.begin(), middle, changes.end());
    return *middle;
}

} // namespace
} // namespace findings

Trend trendOf(const Finding& now, const Finding& before) {
    if (findings::isClearlyWorse(now, before)) {
        return Trend::Grown;
    }
    if (findings::isClearlyWorse(before, now)) {
        return Trend::Shrunk;
    }
    return Trend::Same;
}

const FindingChange* Comparison::changeOf(int number) const {
    for (const FindingChange& change : findings) {
        if (change.now && change.now->number == number) {
            return &change;
        }
    }
    return nullptr;
}

Comparison compareSurveys(const SurveyState& later, const SurveyState& earlier, const Pose3& T_later_earlier) {
    using namespace findings;
    const ThermalSurface now(later.mesh);
    const ThermalSurface then(earlier.mesh);
    const std::vector<float> before = temperaturesThere(now, then, T_later_earlier.inverse());
    const std::vector<float> after = temperaturesThere(then, now, T_later_earlier);
    Comparison comparison;
    std::transform(now.temperatures.begin(), now.temperatures.end(), before.begin(),
                   std::back_inserter(comparison.changes), std::minus());
    const float shift = medianChange(comparison.changes);
    comparison.shift = shift;
    for (float& change : comparison.changes) {
        change -= shift;
    }

    const std::vector<int> matches = matchFindings(later.findings, earlier.findings, T_later_earlier);
    for (std::size_t index = 0; index < matches.size(); ++index) {
        const Finding& finding = later.findings[index];
        if (finding.status == FindingStatus::Dismissed) {
            continue;
        }
        if (matches[index] >= 0) {
            const Finding& old = earlier.findings[matches[index]];
            comparison.findings.push_back({trendOf(finding, old), finding, moved(old, T_later_earlier)});
        } else if (isSeen(finding, now, before)) {
            comparison.findings.push_back({Trend::New, finding});
        } else {
            comparison.findings.push_back({Trend::Unseen, finding});
        }
    }
    for (int index = 0; index < std::ssize(earlier.findings); ++index) {
        const Finding& old = earlier.findings[index];
        const bool isMatched = std::find(matches.begin(), matches.end(), index) != matches.end();
        if (isMatched || old.status == FindingStatus::Dismissed) {
            continue;
        }
        const Trend trend = isSeen(old, then, after) ? Trend::Gone : Trend::Unseen;
        comparison.findings.push_back({trend, std::nullopt, moved(old, T_later_earlier)});
    }
    return comparison;
}

} // namespace thermarover
