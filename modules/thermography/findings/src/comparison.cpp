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
    // The area of a finding whose place is in doubt is in doubt too.
    constexpr double greatestPlaceError = 0.2;
    const bool hasArea = std::max(finding.placeError, other.placeError) < greatestPlaceError;
    return (hasArea && finding.area > areaRatio * other.area + areaMargin) ||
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

Finding expectedOn(const SurveyConditions& otherDay, Finding finding, const SurveyConditions& ownDay) {
    constexpr double leastDifference = 3; // Kelvin. With less, what was seen was no loss.
    const double own = ownDay.difference().value_or(0);
    if (std::abs(own) < leastDifference || !otherDay.difference()) {
        return finding;
    }
    // Indoors a loss leans towards the temperature outside, and outdoors towards that inside.
    const bool isLoss = (finding.isHot() == (own > 0)) == ownDay.exterior;
    if (isLoss) {
        constexpr double leastShare = 0.01; // It keeps its kind, even if the heat flows the other way.
        finding.peak = finding.surroundings + finding.contrast() * std::max(leastShare, *otherDay.difference() / own);
    }
    return finding;
}

bool isTooMildFor(const SurveyConditions& otherDay, const Finding& finding, const SurveyConditions& ownDay) {
    // A contrast that is only just above the detector's threshold is found on one day and missed on the next.
    constexpr double safety = 1.2;
    constexpr double clearlyMilder = 0.9;
    const double expected = std::abs(expectedOn(otherDay, finding, ownDay).contrast());
    return expected < clearlyMilder * std::abs(finding.contrast()) &&
           expected < safety * DetectorOptions().leastContrast;
}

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
            const Trend trend = trendOf(finding, expectedOn(later.conditions, old, earlier.conditions));
            comparison.findings.push_back({trend, finding, moved(old, T_later_earlier)});
        } else if (isTooMildFor(earlier.conditions, finding, later.conditions)) {
            comparison.findings.push_back({Trend::Unseen, finding, std::nullopt, true});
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
        FindingChange change{Trend::Unseen, std::nullopt, moved(old, T_later_earlier)};
        if (isSeen(old, then, after)) {
            change.tooMild = isTooMildFor(later.conditions, old, earlier.conditions);
            if (!change.tooMild) {
                change.trend = Trend::Gone;
            }
        }
        comparison.findings.push_back(change);
    }
    return comparison;
}

} // namespace thermarover
