#include "thermarover/jobs/inspection.hpp"

#include "thermarover/core/table.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/findings/findings_json.hpp"
#include "thermarover/jobs/images.hpp"
#include "thermarover/jobs/scans.hpp"
#include "thermarover/report/thermal_sheets.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

void requireModel(const Scan& scan) {
    if (!scan.mesh) {
        throw InputError(scan.name + " has no thermal model", "Find its findings first.");
    }
}

bool isGltf(const std::filesystem::path& file) {
    return has({".glb", ".gltf"}, lowerCase(file.extension().string()));
}

Json optionalToJson(std::optional<double> value) {
    return value ? Json(*value) : Json();
}

} // namespace

void inspectScan(Project& project, const std::string& name, const MeshOptions& options, Warnings& warnings,
                 const Progress& progress) {
    Scan& scan = scanCalled(project, name);
    if (scan.cloud->findField(temperatureField) == nullptr) {
        throw InputError(scan.name + " has no temperatures", "Project thermal images onto it first.");
    }
    if (isOutOfDate(project, scan)) {
        fuseScan(project, scan.id, warnings, progress.part(0, 0));
    }
    Meshing meshing = meshOf(*scan.cloud, options, progress.part(0, 0.7));
    if (20 * meshing.outside > scan.cloud->size()) {
        warnings.push_back(
            fmt::format("{}% of the points lie apart from the rest, as if seen through windows, and were left out.",
                        100 * meshing.outside / scan.cloud->size()));
    }
    scan.findings = carriedOver(
        detectFindings(*scan.cloud, meshing.mesh, meshing.voxel, scan.detector, progress.part(0.7, 1)), scan.findings);
    scan.mesh = Asset<PointCloud>::of(std::move(meshing.mesh));
    scan.voxel = meshing.voxel;
}

int addFinding(Project& project, const std::string& name, std::span<const Point3> corners) {
    Scan& scan = scanCalled(project, name);
    requireModel(scan);
    Finding finding = measureFinding(*scan.cloud, *scan.mesh, corners);
    finding.number = scan.findings.empty() ? 1 : scan.findings.back().number + 1;
    return scan.findings.emplace_back(finding).number;
}

Finding& findingNumbered(Scan& scan, int number) {
    const auto found = std::find_if(scan.findings.begin(), scan.findings.end(),
                                    [&](const Finding& finding) { return finding.number == number; });
    if (found == scan.findings.end()) {
        throw InputError(fmt::format("{} has no finding {}", scan.name, number),
                         "List its findings to see their numbers.");
    }
    return *found;
}

void removeFinding(Scan& scan, int number) {
    if (!findingNumbered(scan, number).manual) {
        throw InputError(fmt::format("finding {} was not added by hand", number), "Dismiss it instead.");
    }
    std::erase_if(scan.findings, [&](const Finding& finding) { return finding.number == number; });
}

void compareScans(Project& project, const std::string& laterName, const std::string& earlierName, Warnings& warnings,
                  const Progress& progress) {
    Scan& later = scanCalled(project, laterName);
    Scan& earlier = scanCalled(project, earlierName);
    if (&later == &earlier) {
        throw InputError("a survey cannot be compared with itself", "Choose another.");
    }
    if (!later.mesh) {
        inspectScan(project, later.id, {}, warnings, progress.part(0, 0.3));
    }
    if (!earlier.mesh) {
        earlier.detector = later.detector;
        inspectScan(project, earlier.id, {later.voxel}, warnings, progress.part(0.3, 0.6));
    }
    const Pose3 placed = later.T_map_scan.inverse() * earlier.T_map_scan;
    const Registration refined = registerPair(*earlier.cloud, *later.cloud, {.guess = placed}, progress.part(0.6, 0.7));
    const bool trusted = refined.doubt.empty();
    if (later.frame == earlier.frame || (!later.floor.empty() && later.floor == earlier.floor) ||
        (trusted && refined.overlap > 0.9)) {
        later.T_scan_earlier = trusted ? refined.T_target_source : placed;
    } else {
        later.T_scan_earlier = alignClouds(*earlier.cloud, *later.cloud, {}, {}, progress.part(0.7, 1)).T_target_source;
    }
    later.earlier = earlier.id;
    earlier.earlier = earlier.earlier == later.id ? "" : earlier.earlier;
    // It throws if they share no temperatures.
    comparisonOf(project, later);
}

Json findingsToJson(const Project& project, const Scan& scan) {
    return jsonList(scan.findings, [&](const Finding& finding) {
        Json json = toJson(moved(finding, scan.T_map_scan));
        const Room* room = roomOf(project, scan, finding);
        const auto dewPoint = scan.conditions.dewPoint();
        json.update({{"room", room != nullptr ? Json(room->name) : Json()},
                     {"place", describePlace(project, scan, finding)},
                     {"severity", findingSeverityNames(severityOf(finding, scan.conditions))},
                     {"dew_point_margin_k", dewPoint ? Json(finding.peak - *dewPoint) : Json()},
                     {"surface_humidity", optionalToJson(scan.conditions.surfaceHumidity(finding.peak))},
                     {"temperature_factor", optionalToJson(scan.conditions.temperatureFactor(finding.peak))}});
        return json;
    });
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
    const auto cell = [](std::optional<double> value) {
        return value ? CsvWriter::Cell(std::round(1000 * *value) / 1000) : "";
    };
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
                   "Note"});
    const auto addRow = [&](const Scan& scan, const Finding& finding, const FindingChange* change) {
        const bool present = change == nullptr || change->now;
        const SurveyConditions conditions = present ? scan.conditions : SurveyConditions{};
        const Room* room = roomOf(project, scan, finding);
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
                    finding.note});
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

void requireModelEnding(const std::filesystem::path& file) {
    if (!isGltf(file) && !has({".ply", ".vtp"}, lowerCase(file.extension().string()))) {
        throw InputError({file}, "a model cannot be written as this kind of file",
                         "End its name with .ply, .vtp, .glb or .gltf.");
    }
}

void writeModel(const Scan& scan, const ColourScale& scale, const std::filesystem::path& file,
                const Progress& progress) {
    requireModelEnding(file);
    requireModel(scan);
    PointCloud mesh = joined({{{&*scan.mesh, scan.T_map_scan}}});
    if (isGltf(file)) {
        const std::vector<float>& values = mesh.findField(temperatureField)->values;
        mesh.colours.resize(values.size());
        std::transform(values.begin(), values.end(), mesh.colours.begin(), scale);
    }
    FormatRegistry::installed().writeCloud(mesh, file, progress);
}

void writeReport(const Project& project, const Scan& scan, const std::filesystem::path& file,
                 const Progress& progress) {
    requireModel(scan);
    writeThermalSheets(project, {{&scan}}, file, progress);
}

} // namespace thermarover
