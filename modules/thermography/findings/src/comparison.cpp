#include "thermarover/findings/comparison.hpp"

#include "steps.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/spatial/neighbours.hpp"

#include <tbb/parallel_for.h>

namespace thermarover {
namespace findings {
namespace {

/// Farther apart, two vertices are not the same place: furniture has been moved, or was not scanned.
constexpr float samePlace = 0.08F;

/// For each vertex, the temperature of the other survey there.
std::vector<float> temperaturesThere(const Skin& skin, const Skin& other, const Pose3& T_other_skin) {
    const Neighbours index(other.mesh.offsets);
    std::vector<float> values(skin.size());
    tbb::parallel_for(std::size_t{0}, skin.size(), [&](std::size_t vertex) {
        const auto nearest =
            index.nearest(offsetFrom(other.mesh.origin, T_other_skin * skin.mesh.position(vertex)), samePlace);
        values[vertex] = nearest ? other.temperatures[nearest->point] : std::numeric_limits<float>::quiet_NaN();
    });
    return values;
}

bool isSeen(const Finding& finding, const Skin& skin, const std::vector<float>& there) {
    const double radius = finding.radius();
    int balance = 0;
    for (std::size_t vertex = 0; vertex < skin.size(); ++vertex) {
        if (const Point3 position = skin.mesh.position(vertex);
            distance(position, finding.centre) <= radius && finding.covers(position)) {
            balance += std::isnan(there[vertex]) ? -1 : 1;
        }
    }
    return balance > 0;
}

} // namespace
} // namespace findings

Trend trendOf(const Finding& now, const Finding& before) {
    const auto exceeds = [](const Finding& a, const Finding& b) {
        return a.area > 1.3 * b.area + 0.01 ||
               std::abs(a.contrast()) > std::max(1.25 * std::abs(b.contrast()), std::abs(b.contrast()) + 1);
    };
    if (exceeds(now, before)) {
        return Trend::Grown;
    }
    return exceeds(before, now) ? Trend::Shrunk : Trend::Same;
}

Finding moved(Finding finding, const Pose3& pose) {
    finding.centre = pose * finding.centre;
    finding.normal = pose.rotate(finding.normal);
    std::for_each(finding.outline.begin(), finding.outline.end(), [&](Point3& corner) { corner = pose * corner; });
    return finding;
}

const FindingChange* Comparison::changeOf(int number) const {
    const auto found = std::find_if(findings.begin(), findings.end(), [&](const FindingChange& change) {
        return change.now && change.now->number == number;
    });
    return found != findings.end() ? &*found : nullptr;
}

Comparison compareSurveys(const SurveyState& later, const SurveyState& earlier, const Pose3& T_later_earlier) {
    using namespace findings;
    const Skin now(later.mesh);
    const Skin then(earlier.mesh);
    const std::vector<float> before = temperaturesThere(now, then, T_later_earlier.inverse());
    const std::vector<float> after = temperaturesThere(then, now, T_later_earlier);
    Comparison comparison;
    std::transform(now.temperatures.begin(), now.temperatures.end(), before.begin(),
                   std::back_inserter(comparison.changes), std::minus());
    std::vector<float> known;
    std::copy_if(comparison.changes.begin(), comparison.changes.end(), std::back_inserter(known),
                 [](float change) { return std::isfinite(change); });
    if (known.empty()) {
        throw InputError("the two surveys have no temperatures at the same places", "Check that they are aligned.");
    }
    std::nth_element(known.begin(), known.begin() + std::ssize(known) / 2, known.end());
    comparison.shift = known[known.size() / 2];
    std::for_each(comparison.changes.begin(), comparison.changes.end(),
                  [&](float& change) { change -= known[known.size() / 2]; });

    const std::vector<int> matches = matchFindings(later.findings, earlier.findings, T_later_earlier);
    for (std::size_t index = 0; index < matches.size(); ++index) {
        const Finding& finding = later.findings[index];
        if (finding.status != FindingStatus::Dismissed && matches[index] >= 0) {
            const Finding& old = earlier.findings[matches[index]];
            comparison.findings.push_back({trendOf(finding, old), finding, moved(old, T_later_earlier)});
        } else if (finding.status != FindingStatus::Dismissed) {
            comparison.findings.push_back({isSeen(finding, now, before) ? Trend::New : Trend::Unseen, finding});
        }
    }
    for (int index = 0; index < std::ssize(earlier.findings); ++index) {
        const Finding& old = earlier.findings[index];
        if (old.status != FindingStatus::Dismissed &&
            std::find(matches.begin(), matches.end(), index) == matches.end()) {
            comparison.findings.push_back(
                {isSeen(old, then, after) ? Trend::Gone : Trend::Unseen, {}, moved(old, T_later_earlier)});
        }
    }
    return comparison;
}

} // namespace thermarover
