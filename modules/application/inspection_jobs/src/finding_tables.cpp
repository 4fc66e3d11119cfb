#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/core/table.hpp"
#include "thermarover/findings/findings_json.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/project/register_entries.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

Json optionalToJson(std::optional<double> value) {
    return value ? Json(*value) : Json();
}

CsvWriter::Cell cell(std::optional<double> value) {
    return value ? CsvWriter::Cell(std::round(1000 * *value) / 1000) : "";
}

Json placedFindingToJson(const Project& project, const Scan& scan, const Finding& finding) {
    Json json = toJson(moved(finding, scan.T_map_scan));
    const Floor* floor = floorOf(project, scan, finding);
    const Room* room = roomOf(project, scan, finding);
    const Shot* source = sourceOf(project, scan, finding);
    const SurveyConditions conditions = conditionsAt(project, scan, finding);
    const auto dewPoint = conditions.dewPoint();
    json.update({{"floor", floor != nullptr ? Json(floor->id) : Json()},
                 {"room", room != nullptr ? Json(room->name) : Json()},
                 {"place", describePlace(project, scan, finding)},
                 {"image", source != nullptr ? Json(source->name) : Json()},
                 {"severity", findingSeverityNames(severityOf(finding, conditions))},
                 {"dew_point_margin_k", dewPoint ? Json(finding.peak - *dewPoint) : Json()},
                 {"surface_humidity", optionalToJson(conditions.surfaceHumidity(finding.peak))},
                 {"temperature_factor", optionalToJson(conditions.temperatureFactor(finding.peak))}});
    return json;
}

Json findingReadingToJson(const FindingReading& reading) {
    return {{"survey", reading.scan->name},   {"time", reading.dated ? Json(isoTime(reading.time)) : Json()},
            {"found", reading.found},         {"area", reading.finding.area},
            {"peak_c", reading.finding.peak}, {"delta_k", reading.finding.contrast()}};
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

std::string registerCsv(const Project& project) {
    const ThermalDisplay& display = project.thermalDisplay;
    CsvWriter csv({"Number", "Title", "Kind", "Status", "Severity", "Trend", "Floor", "Room", "Place", "Survey", "Time",
                   "Found", "Area (m²)", fmt::format("Peak ({})", display.unit()),
                   fmt::format("Difference ({})", display.differenceUnit()), "Note"});
    for (const RegisterEntry& entry : registerOf(project)) {
        const Scan& scan = *entry.lastFound().scan;
        const Finding& finding = entry.lastFound().finding;
        const Floor* floor = floorOf(project, scan, finding);
        const Room* room = roomOf(project, scan, finding);
        for (const FindingReading& reading : entry.history) {
            csv.addRow({cell(entry.number), titleOf(finding), finding.isHot() ? "hot" : "cold",
                        findingStatusNames(finding.status), findingSeverityNames(severityOf(project, scan, finding)),
                        trendNames(entry.trend), floor != nullptr ? floor->name : "", room != nullptr ? room->name : "",
                        describePlace(project, scan, finding),
                        reading.scan->name + (reading.scan->simulated ? " (simulated)" : ""),
                        reading.dated ? isoTime(reading.time) : "", reading.found ? "yes" : "no",
                        cell(reading.finding.area), cell(display.shown(reading.finding.peak)),
                        cell(display.shownDifference(reading.finding.contrast())), finding.note});
        }
    }
    return csv.text();
}

Json comparisonToJson(const Comparison& comparison) {
    const auto brief = [](const std::optional<Finding>& finding) {
        return finding ? Json{{"number", finding->number}, {"area", finding->area}, {"delta_k", finding->contrast()}}
                       : Json();
    };
    return {{"shift_k", comparison.shift}, {"findings", jsonList(comparison.findings, [&](const FindingChange& change) {
                                                return Json{{"trend", trendNames(change.trend)},
                                                            {"now", brief(change.now)},
                                                            {"before", brief(change.before)}};
                                            })}};
}

std::string findingsCsv(const Project& project, std::span<const Scan* const> scans) {
    const ThermalDisplay& display = project.thermalDisplay;
    const auto degrees = [&](const char* name) { return fmt::format("{} ({})", name, display.unit()); };
    const auto difference = [&](const char* name) { return fmt::format("{} ({})", name, display.differenceUnit()); };

    CsvWriter csv({"Survey",
                   "Number",
                   "Title",
                   "Kind",
                   "Status",
                   "Severity",
                   "Change",
                   "Room",
                   "Place",
                   "x (m)",
                   "y (m)",
                   "z (m)",
                   "Area (m²)",
                   degrees("Peak"),
                   degrees("Surroundings"),
                   difference("Difference"),
                   difference("Above dew point"),
                   "Surface humidity (%)",
                   "Temperature factor",
                   "Note",
                   "Floor",
                   "Number in the register"});
    const auto addRow = [&](const Scan& scan, const Finding& finding, const FindingChange* change) {
        const bool present = change == nullptr || change->now;
        const SurveyConditions conditions = present ? conditionsAt(project, scan, finding) : SurveyConditions{};
        const Room* room = roomOf(project, scan, finding);
        const Floor* floor = floorOf(project, scan, finding);
        const Point3 centre = scan.T_map_scan * finding.centre;
        const auto dewPoint = conditions.dewPoint();
        csv.addRow({scan.name + (scan.simulated ? " (simulated)" : ""),
                    present ? cell(finding.number) : "",
                    titleOf(finding),
                    finding.isHot() ? "hot" : "cold",
                    present ? findingStatusNames(finding.status) : "",
                    present ? findingSeverityNames(severityOf(finding, conditions)) : "",
                    change != nullptr ? trendNames(change->trend) : "",
                    room != nullptr ? room->name : "",
                    describePlace(project, scan, finding),
                    cell(centre[0]),
                    cell(centre[1]),
                    cell(centre[2]),
                    cell(finding.area),
                    cell(display.shown(finding.peak)),
                    cell(display.shown(finding.surroundings)),
                    cell(display.shownDifference(finding.contrast())),
                    dewPoint ? cell(display.shownDifference(finding.peak - *dewPoint)) : "",
                    cell(conditions.surfaceHumidity(finding.peak)),
                    cell(conditions.temperatureFactor(finding.peak)),
                    finding.note,
                    floor != nullptr ? floor->name : "",
                    finding.entry > 0 ? cell(finding.entry) : ""});
    };
    for (const Scan* scan : scans) {
        requireUpToDate(project, *scan);
        const Comparison comparison = comparisonOf(project, *scan).value_or(Comparison{});
        for (const Finding& finding : scan->findings) {
            addRow(*scan, finding, comparison.changeOf(finding.number));
        }
        for (const FindingChange& change : comparison.findings) {
            if (!change.now && change.before) {
                addRow(*scan, *change.before, &change);
            }
        }
    }
    return csv.text();
}

} // namespace thermarover
