#include "thermarover/project/surveys.hpp"

#include "survey_conditions.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/project/register_entries.hpp"

#include <set>

namespace thermarover {
namespace {

std::string describeCamera(const AssetFacts<CameraImage>& image) {
    if (image.serial.empty()) {
        return image.model;
    }
    return image.model + ", serial number " + image.serial;
}

/// Whether a later survey says of each of an earlier one's findings that it is there, or that it has gone.
bool hasLookedAtAllOf(const Project& project, const Scan& later, const Scan& earlier) {
    const auto entered = project.findingRegister.surveys.find(later.id);
    return entered != project.findingRegister.surveys.end() &&
           std::ranges::all_of(earlier.findings, [&](const Finding& finding) {
               return finding.status == FindingStatus::Dismissed ||
                      std::ranges::count(later.findings, finding.entry, &Finding::entry) > 0 ||
                      std::ranges::count(entered->second.gone, finding.entry, &Finding::entry) > 0;
           });
}

/// Whether `other` is a later survey that takes the place of `scan`.
bool supersedes(const Project& project, const Scan& other, const Scan& scan) {
    if (other.earlier == scan.id) {
        return true;
    }
    if (scan.floor.empty() || other.floor != scan.floor || other.time <= scan.time) {
        return false;
    }
    if (scan.handHeld && other.handHeld) {
        // A job may take several days, and all its pictures belong in its report.
        constexpr double longestJob = 30 * 86400;
        return scan.conditions.exterior == other.conditions.exterior && scan.time > 0 &&
               other.time > scan.time + longestJob && hasLookedAtAllOf(project, other, scan);
    }
    return !scan.survey.empty() && !other.survey.empty() && other.simulated == scan.simulated;
}

} // namespace

std::string titleOf(const Finding& finding) {
    if (!finding.title.empty()) {
        return finding.title;
    }
    if (!finding.equipment.empty()) {
        return finding.equipment + (finding.isHot() ? " is too hot" : " is too cold");
    }
    if (finding.category && *finding.category != Category::Other) {
        return titleOf(*finding.category);
    }
    return finding.isHot() ? "Hot spot" : "Cold spot";
}

FindingSeverity severityOf(const Project& project, const Scan& scan, const Finding& finding) {
    if (finding.severity) {
        return *finding.severity;
    }
    return severityOf(finding, conditionsAt(project, scan, finding), categoryOf(project, scan, finding));
}

SurveyConditions conditionsOf(const Project& project, const Scan& scan) {
    SurveyConditions conditions = project::meanConditionsOf(project, scan);
    std::set<std::string> cameras;
    std::set<std::string> times;
    for (const Shot* shot : shotsOf(project, scan)) {
        cameras.insert(describeCamera(shot->image.facts));
        times.insert(shot->image.facts.time);
    }
    cameras.erase("");
    times.erase("");
    if (conditions.camera.empty() && !cameras.empty()) {
        conditions.camera = listed({cameras.begin(), cameras.end()});
    }
    if (conditions.time.empty() && !times.empty()) {
        conditions.time = times.begin()->substr(0, 16);
        std::replace(conditions.time.begin(), conditions.time.end(), 'T', ' ');
    }
    return conditions;
}

std::optional<Comparison> comparisonOf(const Project& project, const Scan& scan) {
    const Scan* earlier = project.findScan(scan.earlier);
    if (earlier == nullptr && scan.followsRegister()) {
        return changesIn(project, scan);
    }
    if (earlier == nullptr || !earlier->mesh || !scan.mesh) {
        return std::nullopt;
    }
    return compareSurveys({*scan.mesh, scan.findings, project::meanConditionsOf(project, scan)},
                          {*earlier->mesh, earlier->findings, project::meanConditionsOf(project, *earlier)},
                          scan.T_scan_earlier);
}

const Scan* surveyBefore(const Project& project, const Scan& scan) {
    const Scan* before = project.findScan(scan.earlier);
    if (before != nullptr || !scan.followsRegister()) {
        return before;
    }
    for (const Scan* other : surveysInOrder(project)) {
        if (other->id == scan.id) {
            break;
        }
        if (other->floor == scan.floor && other->simulated == scan.simulated &&
            other->conditions.exterior == scan.conditions.exterior) {
            before = other;
        }
    }
    return before;
}

std::vector<const Scan*> currentSurveys(const Project& project) {
    const bool hasRealSurvey =
        std::ranges::any_of(project.scans, [](const Scan& scan) { return scan.mesh && !scan.simulated; });
    std::vector<const Scan*> surveys;
    for (const Scan& scan : project.scans) {
        // A rehearsal with simulated robots must not get into a real building's reports and analyses.
        if (hasRealSurvey && scan.simulated && !scan.survey.empty()) {
            continue;
        }
        const bool superseded =
            std::ranges::any_of(project.scans, [&](const Scan& other) { return supersedes(project, other, scan); });
        if (scan.mesh && !superseded) {
            surveys.push_back(&scan);
        }
    }
    return surveys;
}

ValueRange usualTemperatures(const Scan& scan) {
    constexpr std::size_t samples = 100'000;
    const PointCloud& cloud = scan.mesh ? *scan.mesh : *scan.cloud;
    std::vector<float> sample;
    if (const ScalarField* temperatures = cloud.findField(temperatureField)) {
        for (std::size_t point = 0; point < cloud.size(); point += 1 + cloud.size() / samples) {
            sample.push_back(temperatures->values[point]);
        }
    }
    // A radiator would otherwise squeeze all the walls into one colour.
    const ValueRange most = rangeOf(sample, 0.002);
    const ValueRange middle = rangeOf(sample, 0.1);
    const double margin = std::max(5.0, middle.high - middle.low);
    return {std::floor(std::max(most.low, middle.low - margin)), std::ceil(std::min(most.high, middle.high + margin))};
}

} // namespace thermarover
