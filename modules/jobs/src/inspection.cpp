#include "thermarover/jobs/inspection.hpp"

#include "thermarover/core/table.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/findings/findings_json.hpp"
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
    const std::vector<std::pair<std::string, std::string>> columns{{"Number", "/number"},
                                                                   {"Title", "/title"},
                                                                   {"Kind", "/kind"},
                                                                   {"Status", "/status"},
                                                                   {"Severity", "/severity"},
                                                                   {"Room", "/room"},
                                                                   {"Place", "/place"},
                                                                   {"x (m)", "/centre/0"},
                                                                   {"y (m)", "/centre/1"},
                                                                   {"z (m)", "/centre/2"},
                                                                   {"Area (m²)", "/area"},
                                                                   {"Peak (°C)", "/peak_c"},
                                                                   {"Surroundings (°C)", "/surroundings_c"},
                                                                   {"Difference (K)", "/delta_k"},
                                                                   {"Above dew point (K)", "/dew_point_margin_k"},
                                                                   {"Surface humidity (%)", "/surface_humidity"},
                                                                   {"Temperature factor", "/temperature_factor"},
                                                                   {"Note", "/note"}};
    std::vector<std::string> headings{"Survey"};
    std::transform(columns.begin(), columns.end(), std::back_inserter(headings),
                   [](const auto& column) { return column.first; });
    CsvWriter csv(headings);
    for (const Scan* scan : scans) {
        for (const Json& finding : findingsToJson(project, *scan)) {
            std::vector<CsvWriter::Cell> cells{scan->name + (scan->simulated ? " (simulated)" : "")};
            for (const auto& [heading, pointer] : columns) {
                const Json& value = finding.at(Json::json_pointer(pointer));
                cells.push_back(value.is_number() ? CsvWriter::Cell(std::round(1000 * value.get<double>()) / 1000)
                                                  : CsvWriter::Cell(value.is_null() ? "" : value.get<std::string>()));
            }
            csv.addRow(cells);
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
