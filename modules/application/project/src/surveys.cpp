#include "thermarover/project/surveys.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/project/register_entries.hpp"

#include <set>

namespace thermarover {
namespace {

/// Fills in the conditions that the user has not given.
void takeAir(SurveyConditions& conditions, const std::map<Quantity, double>& air) {
    if (!conditions.inside && air.contains(Quantity::Temperature)) {
        conditions.inside = air.at(Quantity::Temperature);
    }
    if (!conditions.humidity && air.contains(Quantity::Humidity)) {
        conditions.humidity = std::clamp(air.at(Quantity::Humidity), 1.0, 100.0);
    }
}

std::string describeCamera(const AssetFacts<CameraImage>& image) {
    if (image.serial.empty()) {
        return image.model;
    }
    return image.model + ", serial number " + image.serial;
}

/// Whether `other` is a later survey that takes the place of `scan`.
bool supersedes(const Scan& other, const Scan& scan) {
    const bool bothByRobots = !scan.survey.empty() && !other.survey.empty();
    const bool sameFloor = !scan.floor.empty() && other.floor == scan.floor;
    return other.earlier == scan.id ||
           (bothByRobots && sameFloor && other.simulated == scan.simulated && other.time > scan.time);
}

} // namespace

std::string titleOf(const Finding& finding) {
    if (!finding.title.empty()) {
        return finding.title;
    }
    return finding.isHot() ? "Hot spot" : "Cold spot";
}

SurveyConditions conditionsAt(const Project& project, const Scan& scan, const Finding& finding) {
    SurveyConditions conditions = scan.conditions;
    if (scan.air.empty()) {
        return conditions;
    }
    const Room* room = roomOf(project, scan, finding);
    if (room != nullptr && scan.air.contains(room->id)) {
        takeAir(conditions, scan.air.at(room->id));
    }
    // Readings from no room at all are those of a building without a plan.
    if (scan.air.contains("")) {
        takeAir(conditions, scan.air.at(""));
    }
    return conditions;
}

FindingSeverity severityOf(const Project& project, const Scan& scan, const Finding& finding) {
    return severityOf(finding, conditionsAt(project, scan, finding));
}

SurveyConditions conditionsOf(const Project& project, const Scan& scan) {
    SurveyConditions conditions = scan.conditions;
    std::map<Quantity, std::vector<float>> readings;
    for (const auto& room : scan.air) {
        for (const auto& [quantity, value] : room.second) {
            readings[quantity].push_back(static_cast<float>(value));
        }
    }
    std::map<Quantity, double> means;
    for (const auto& [quantity, values] : readings) {
        means[quantity] = std::round(10 * statisticsOf(values).mean) / 10;
    }
    takeAir(conditions, means);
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
    if (earlier == nullptr && !scan.survey.empty()) {
        return changesIn(project, scan);
    }
    if (earlier == nullptr || !earlier->mesh || !scan.mesh) {
        return std::nullopt;
    }
    return compareSurveys({*scan.mesh, scan.findings}, {*earlier->mesh, earlier->findings}, scan.T_scan_earlier);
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
            std::ranges::any_of(project.scans, [&](const Scan& other) { return supersedes(other, scan); });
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
