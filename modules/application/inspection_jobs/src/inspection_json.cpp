#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/findings/findings_json.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/project/register_entries.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

Json numberOrNull(std::optional<double> value) {
    if (!value) {
        return nullptr;
    }
    return *value;
}

/// The members that do not apply are null.
Json placedFindingToJson(const Project& project, const Scan& scan, const Finding& finding) {
    const SurveyConditions conditions = conditionsAt(project, scan, finding);
    const CategoryProposal category = categoryOf(project, scan, finding);
    Json json = toJson(moved(finding, scan.T_map_scan));
    json.update({{"floor", nullptr},
                 {"room", nullptr},
                 {"place", describePlace(project, scan, finding)},
                 {"image", nullptr},
                 {"severity", findingSeverityNames(severityOf(project, scan, finding))},
                 {"category", categoryNames(category.category)},
                 {"category_reason", category.reason},
                 {"orientation", orientationOf(project, scan, finding)},
                 {"image_peak_c", nullptr},
                 {"dew_point_margin_k", nullptr},
                 {"surface_humidity", numberOrNull(conditions.surfaceHumidity(finding.peak))},
                 {"temperature_factor", numberOrNull(conditions.temperatureFactor(finding.peak))}});
    if (const Floor* floor = floorOf(project, scan, finding)) {
        json["floor"] = floor->id;
    }
    if (const Room* room = roomOf(project, scan, finding)) {
        json["room"] = room->name;
    }
    if (const Shot* source = sourceOf(project, scan, finding)) {
        json["image"] = source->name;
        json["image_peak_c"] = asSeenIn(project, *source, finding).peak;
    }
    if (const auto dewPoint = conditions.dewPoint()) {
        json["dew_point_margin_k"] = finding.peak - *dewPoint;
    }
    return json;
}

Json findingReadingToJson(const FindingReading& reading) {
    Json time;
    if (reading.dated) {
        time = isoTime(reading.time);
    }
    return {{"survey", reading.scan->name},   {"time", time},
            {"found", reading.found},         {"area", reading.finding.area},
            {"peak_c", reading.finding.peak}, {"delta_k", reading.finding.contrast()}};
}

Json findingSummaryToJson(const std::optional<Finding>& finding) {
    if (!finding) {
        return nullptr;
    }
    return {{"number", finding->number}, {"area", finding->area}, {"delta_k", finding->contrast()}};
}

Json findingChangeToJson(const FindingChange& change) {
    return {{"trend", trendNames(change.trend)},
            {"too_mild", change.tooMild},
            {"now", findingSummaryToJson(change.now)},
            {"before", findingSummaryToJson(change.before)}};
}

} // namespace

Json findingsToJson(const Project& project, const Scan& scan) {
    return jsonList(scan.findings, [&](const Finding& finding) { return placedFindingToJson(project, scan, finding); });
}

Json registerToJson(const Project& project) {
    return jsonList(registerOf(project), [&](const RegisterEntry& entry) {
        Json json = placedFindingToJson(project, *entry.lastFound().scan, entry.lastFound().finding);
        json.update({{"number", entry.number},
                     {"trend", trendNames(entry.trend)},
                     {"too_mild", entry.tooMild},
                     {"simulated", entry.isSimulated()},
                     {"history", jsonList(entry.history, findingReadingToJson)}});
        return json;
    });
}

Json coverageToJson(const Project& project, const Scan& scan) {
    Json rooms = Json::array();
    for (const RoomCoverage& seen : coverageIn(project, scan)) {
        rooms.push_back({{"room", project.network.findRoom(seen.room)->name},
                         {"walls", seen.walls},
                         {"floor", seen.floor},
                         {"ceiling", seen.ceiling}});
    }
    return rooms;
}

Json comparisonToJson(const Comparison& comparison) {
    return {{"shift_k", comparison.shift}, {"findings", jsonList(comparison.findings, findingChangeToJson)}};
}

} // namespace thermarover
