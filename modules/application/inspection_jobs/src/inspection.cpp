#include "thermarover/inspection_jobs/inspection.hpp"

#include "thermarover/extension/format_registry.hpp"
#include "thermarover/findings/confirming.hpp"
#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/inspection_jobs/pictures.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/report/thermal_sheets.hpp"
#include "thermarover/scan_jobs/scans.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// The user is warned if more than one point in this many is left out of a model.
constexpr std::size_t pointsPerToleratedOutlier = 20;
/// The overlap from which two surveys that share no frame or floor are taken to be aligned already.
constexpr double overlapOfAlignedSurveys = 0.9;

void requireModel(const Scan& scan) {
    if (!scan.mesh) {
        throw InputError(scan.name + " has no thermal model", "Find its findings first.");
    }
}

std::vector<Finding> findingsIn(const Project& project, const Scan& scan, const PointCloud& mesh, double voxel,
                                const Progress& progress) {
    std::vector<Finding> findings = detectFindings(*scan.cloud, mesh, voxel, scan.detector, progress);
    std::vector<Witness> witnesses;
    for (const Shot* shot : shotsOf(project, scan)) {
        if (shot->image.facts.isThermal && shot->projectedWith) {
            witnesses.push_back({shot->camera, shot->image.facts.width, shot->image.facts.height, *shot->T_scan_camera,
                                 [shot] { return temperaturesOf(*shot); }});
        }
    }
    if (!witnesses.empty() && scan.detector.detector == Detector::Contrast) {
        dropUnconfirmed(findings, witnesses);
    }
    applyConditions(findings, project, scan, mesh, voxel);
    return carriedOver(std::move(findings), scan.findings);
}

const Format& modelFormatOf(const std::filesystem::path& file) {
    const Format* format = FormatRegistry::installed().findForWriting(file);
    if (format == nullptr || !format->writesMeshes) {
        throw InputError({file}, "a model cannot be written as this kind of file", adviceOnEndings(modelFormats()));
    }
    return *format;
}

} // namespace

void inspectScan(Project& project, const std::string& name, const MeshOptions& options, Warnings& warnings,
                 const Progress& progress) {
    Scan& scan = scanCalled(project, name);
    if (!scan.cloud.facts.hasTemperatures) {
        throw InputError(scan.name + " has no temperatures", "Project thermograms onto it first.");
    }
    if (scan.handHeld) {
        scan.findings = carriedOver(proposalsIn(project, scan, progress), scan.findings);
        settleRegister(project);
        return;
    }
    if (isOutOfDate(project, scan)) {
        fuseScan(project, scan.id, warnings, progress.part(0, 0));
    }
    if (!scan.survey.empty() && !scan.cloud->faces.empty()) {
        // A robot's survey is its own model.
        if (options.voxel > 0 && options.voxel != scan.voxel) {
            warnings.push_back(fmt::format("A robot's survey keeps its resolution of {:.0f} mm.", 1000 * scan.voxel));
        }
        scan.mesh = scan.cloud;
        scan.findings = findingsIn(project, scan, *scan.mesh, scan.voxel, progress);
        settleRegister(project);
        return;
    }
    MeshOptions seenFrom = options;
    for (const Shot* shot : shotsOf(project, scan)) {
        seenFrom.viewpoints.push_back(shot->T_scan_camera->translation);
    }
    Meshing meshing = meshOf(*scan.cloud, seenFrom, progress.part(0, 0.7));
    if (pointsPerToleratedOutlier * meshing.outside > scan.cloud->size()) {
        warnings.push_back(
            fmt::format("{}% of the points lie apart from the rest, as if seen through windows, and were left out.",
                        100 * meshing.outside / scan.cloud->size()));
    }
    scan.findings = findingsIn(project, scan, meshing.mesh, meshing.voxel, progress.part(0.7, 1));
    scan.mesh = Asset<PointCloud>::of(std::move(meshing.mesh));
    scan.voxel = meshing.voxel;
    settleRegister(project);
}

int addFinding(Project& project, const std::string& name, std::span<const Point3> corners) {
    Scan& scan = scanCalled(project, name);
    requireModel(scan);
    if (scan.handHeld) {
        throw InputError("the findings of " + scan.name + " are measured in its pictures", "Mark it on a picture.");
    }
    const Marking marking{conditionsThroughout(project, scan)(corners.front())};
    return keepFinding(project, scan, measureFinding(*scan.cloud, *scan.mesh, corners, marking));
}

int keepFinding(Project& project, Scan& scan, Finding finding) {
    finding.manual = true;
    finding.status = FindingStatus::Accepted;
    finding.number = 1;
    if (!scan.findings.empty()) {
        finding.number = scan.findings.back().number + 1;
    }
    scan.findings.push_back(finding);
    settleRegister(project);
    // A robot's survey numbers its findings as the register does.
    return std::find_if(scan.findings.rbegin(), scan.findings.rend(),
                        [&](const Finding& each) { return each.manual && each.centre == finding.centre; })
        ->number;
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
    if (later.handHeld || earlier.handHeld) {
        throw InputError("a survey of pinned pictures is compared through the register", "List the register.");
    }
    if (!later.mesh) {
        inspectScan(project, later.id, {}, warnings, progress.part(0, 0.3));
    }
    if (!earlier.mesh) {
        earlier.detector = later.detector;
        inspectScan(project, earlier.id, {later.voxel}, warnings, progress.part(0.3, 0.6));
    }
    const Pose3 placed = later.T_map_scan.inverse() * earlier.T_map_scan;
    const Registration icp = registerPair(*earlier.cloud, *later.cloud, {.guess = placed}, progress.part(0.6, 0.7));
    const bool trusted = icp.doubt.empty();
    const bool sameFloor = !later.floor.empty() && later.floor == earlier.floor;
    if (later.frame == earlier.frame || sameFloor || (trusted && icp.overlap > overlapOfAlignedSurveys)) {
        later.T_scan_earlier = placed;
        if (trusted) {
            later.T_scan_earlier = icp.T_target_source;
        }
    } else {
        later.T_scan_earlier = alignClouds(*earlier.cloud, *later.cloud, {}, {}, progress.part(0.7, 1)).T_target_source;
    }
    later.earlier = earlier.id;
    if (earlier.earlier == later.id) {
        earlier.earlier.clear();
    }
    // This throws if they share no temperatures.
    comparisonOf(project, later);
    settleRegister(project);
}

std::vector<Format> modelFormats() {
    return FormatRegistry::installed().meshWriters();
}

void requireModelEnding(const std::filesystem::path& file) {
    modelFormatOf(file);
}

void writeModel(const Project& project, const Scan& scan, const ColourScale& scale, const std::filesystem::path& file,
                const Progress& progress) {
    const Format& format = modelFormatOf(file);
    requireModel(scan);
    PointCloud mesh = joined({{{&*scan.mesh, scan.T_map_scan}}});
    for (const MoistureMap map : {MoistureMap::SurfaceHumidity, MoistureMap::TemperatureFactor}) {
        if (std::isfinite(valueOf(map, conditionsOf(project, scan), 0))) {
            mesh.fields.push_back({moistureMapNames(map), moistureMapOf(project, scan, *scan.mesh, map)});
        }
    }
    if (format.wantsBakedColours) {
        const std::vector<float>& values = mesh.findField(temperatureField)->values;
        mesh.colours.resize(values.size());
        std::transform(values.begin(), values.end(), mesh.colours.begin(), scale);
    }
    FormatRegistry::installed().writeCloud(mesh, file, progress);
}

Warnings writeReport(const Project& project, const Scan& scan, const std::filesystem::path& file,
                     const Progress& progress) {
    requireModel(scan);
    return writeThermalSheets(project, {{&scan}}, file, progress);
}

} // namespace thermarover
