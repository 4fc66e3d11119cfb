#include "thermarover/inspection_jobs/finding_edits.hpp"

#include "thermarover/findings/outlines.hpp"
#include "thermarover/findings/pictures.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/project/hand_held.hpp"
#include "thermarover/scan_jobs/scans.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

Finding measuredInPixels(const Project& project, const Scan& scan, const Shot* shot, const Polyline& outline,
                         std::optional<bool> hot) {
    if (shot == nullptr) {
        throw InputError("the finding's picture has been removed", "Mark the finding anew on another.");
    }
    return placedOnPlan(measureInPicture(temperaturesOf(*shot), outline, {conditionsOf(project, *shot), hot}), *shot,
                        surfacesOf(project, scan));
}

Finding measuredOnModel(const Project& project, const Scan& scan, std::span<const Point3> outline,
                        std::optional<bool> hot) {
    if (!scan.mesh) {
        throw InputError(scan.name + " has changed since it was searched", "Search it again.");
    }
    return measureFinding(*scan.cloud, *scan.mesh, outline,
                          {conditionsThroughout(project, scan)(outline.front()), hot});
}

void takeMeasurement(Finding& finding, const Finding& measured) {
    finding.measurement() = measured.measurement();
    finding.manual = true;
}

} // namespace

void reshapeFinding(Project& project, const std::string& name, int number, std::span<const Point3> corners) {
    Scan& scan = scanCalled(project, name);
    Finding& finding = findingNumbered(scan, number);
    if (corners.size() < 3) {
        throw InputError("an outline needs three corners", "Give more.");
    }
    if (finding.pixels.empty()) {
        takeMeasurement(finding, measuredOnModel(project, scan, corners, finding.isHot()));
        return;
    }
    Polyline pixels;
    for (const auto& [column, row, unused] : corners) {
        pixels.push_back({column, row});
    }
    takeMeasurement(finding,
                    measuredInPixels(project, scan, sourceOf(project, scan, finding), pixels, finding.isHot()));
}

void changeFindingKind(Project& project, const std::string& name, int number, bool hot) {
    Scan& scan = scanCalled(project, name);
    Finding& finding = findingNumbered(scan, number);
    if (finding.pixels.empty()) {
        takeMeasurement(finding, measuredOnModel(project, scan, finding.outline, hot));
    } else {
        takeMeasurement(finding,
                        measuredInPixels(project, scan, sourceOf(project, scan, finding), finding.pixels, hot));
    }
}

void mergeFindings(Project& project, const std::string& name, int kept, int joined) {
    Scan& scan = scanCalled(project, name);
    Finding& one = findingNumbered(scan, kept);
    const Finding other = findingNumbered(scan, joined);
    if (kept == joined || one.isHot() != other.isHot()) {
        throw InputError("only two different findings that are both hot or both cold can be merged", "Choose another.");
    }
    if (one.pixels.empty()) {
        // The gap between them is sound, so it adds nothing to the area or the peak.
        const std::vector<Point3> outline = joinedOutline(one, other);
        const double share = other.area / std::max(1e-9, one.area + other.area);
        for (std::size_t axis = 0; axis < 3; ++axis) {
            one.centre.at(axis) = std::lerp(one.centre.at(axis), other.centre.at(axis), share);
        }
        if (std::abs(other.contrast()) > std::abs(one.contrast())) {
            one.peak = other.peak;
            one.surroundings = other.surroundings;
        }
        one.outline = outline;
        one.area += other.area;
    } else if (one.picture == other.picture) {
        takeMeasurement(one, measuredInPixels(project, scan, sourceOf(project, scan, one),
                                              joinedOutline(one.pixels, other.pixels), one.isHot()));
    }
    for (WorkOrder& order : project.workOrders) {
        if (order.finding == other.entry && other.entry > 0 && one.entry > 0) {
            order.finding = one.entry;
        }
    }
    one.manual = true;
    one.review() = mergedReviews(other.review(), one.review());
    std::erase_if(scan.findings, [&](const Finding& finding) { return finding.number == joined; });
}

int splitFinding(Project& project, const std::string& name, int number, const Point3& from, const Point3& to) {
    Scan& scan = scanCalled(project, name);
    Finding& finding = findingNumbered(scan, number);
    std::vector<Finding> parts;
    if (finding.pixels.empty()) {
        for (const std::vector<Point3>& outline : splitOutline(finding, from, to)) {
            parts.push_back(measuredOnModel(project, scan, outline, finding.isHot()));
        }
    } else {
        for (const Polyline& outline : splitOutline(finding.pixels, {from[0], from[1]}, {to[0], to[1]})) {
            parts.push_back(
                measuredInPixels(project, scan, sourceOf(project, scan, finding), outline, finding.isHot()));
        }
    }
    takeMeasurement(finding, parts.front());
    return keepFinding(project, scan, parts.back());
}

void chooseFindingPicture(Project& project, const std::string& name, int number, const std::string& picture) {
    Scan& scan = scanCalled(project, name);
    Finding& finding = findingNumbered(scan, number);
    if (picture.empty()) {
        if (finding.pixels.empty()) {
            finding.picture.clear();
        }
        return;
    }
    for (const Shot* shot : viewsOf(project, scan, finding)) {
        if (shot->image.id != picture && foldedCase(shot->name) != foldedCase(picture)) {
            continue;
        }
        if (!finding.pixels.empty()) {
            takeMeasurement(finding,
                            measuredInPixels(project, scan, shot, outlineIn(project, *shot, finding), finding.isHot()));
        }
        finding.picture = shot->image.id;
        return;
    }
    throw InputError(fmt::format("{} does not have finding {} in view", inQuotes(picture), number),
                     "Choose another picture.");
}

} // namespace thermarover
