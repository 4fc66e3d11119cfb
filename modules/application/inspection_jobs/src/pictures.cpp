#include "thermarover/inspection_jobs/pictures.hpp"

#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/findings/pictures.hpp"
#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/project/free_name.hpp"
#include "thermarover/scan_jobs/scans.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// Degrees. That of most hand-held cameras' standard lenses lies within ten of it.
constexpr double usualFieldOfView = 45;

/// Zero if the camera has not said.
double timeOfShot(const Shot& shot) {
    const auto stamp = parseTimestamp(shot.image.facts.time);
    return stamp ? std::max(0.0, stamp->clock - stamp->offset.value_or(0)) : 0;
}

bool standsOutside(const Project& project, const Floor& floor, Point2 position) {
    constexpr double deepestFurniture = 1; // Metres. A room's outline goes round what stands in it.
    bool hasRooms = false;
    for (const Room& room : project.network.rooms) {
        if (room.floor != floor.id) {
            continue;
        }
        hasRooms = true;
        const auto isNear = [&](const Polyline& ring) { return distanceToLine(position, ring) < deepestFurniture; };
        if (insideRings(position, room.outline) || std::ranges::any_of(room.outline, isNear)) {
            return false;
        }
    }
    return hasRooms;
}

const Scan& surveyForPin(Project& project, const Shot& shot, const Pin& pin, const Floor& floor) {
    constexpr double longestVisit = 2 * 86400; // Seconds.
    const bool exterior = standsOutside(project, floor, pin.position);
    const double time = timeOfShot(shot);
    for (auto scan = project.scans.rbegin(); scan != project.scans.rend(); ++scan) {
        if (!scan->handHeld || scan->floor != floor.id) {
            continue;
        }
        const bool isOfVisit = scan->conditions.exterior == exterior && std::abs(scan->time - time) < longestVisit;
        if (foldedCase(scan->name) == foldedCase(pin.survey) ||
            (pin.survey.empty() && (scan->id == shot.scan || isOfVisit))) {
            return *scan;
        }
    }
    std::string name = pin.survey;
    if (name.empty()) {
        name = fmt::format("{}, {}", trimmed("Pictures " + shot.image.facts.time.substr(0, 10)), floor.name);
        if (exterior) {
            name += ", outside";
        }
    }
    constexpr double usualVoxel = 0.05;
    Scan survey{.name = freeName(project.scans, name),
                .frame = newAssetId(),
                .floor = floor.id,
                .voxel = usualVoxel,
                .time = time,
                .handHeld = true};
    for (const Scan& other : project.scans) {
        if (other.handHeld) {
            const SurveyConditions& last = other.conditions;
            survey.conditions = {.client = last.client,
                                 .building = last.building,
                                 .construction = last.construction,
                                 .thermographer = last.thermographer};
        }
    }
    survey.conditions.exterior = exterior;
    return project.scans.emplace_back(std::move(survey));
}

void requireNoFindingsIn(const Project& project, const Shot& shot) {
    const Scan* survey = handHeldSurveyOf(project, shot);
    if (survey != nullptr && std::ranges::any_of(survey->findings, [&](const Finding& finding) {
            return finding.picture == shot.image.id && (finding.manual || finding.review() != Review{});
        })) {
        throw InputError(fmt::format("findings of {} are measured in {}", survey->name, shot.name),
                         "Remove them first, or take their reviews back.");
    }
}

/// Takes a shot out of its survey, with the proposals that nobody has reviewed.
void leaveSurvey(Project& project, Shot& shot) {
    requireNoFindingsIn(project, shot);
    if (handHeldSurveyOf(project, shot) != nullptr) {
        std::erase_if(scanCalled(project, shot.scan).findings,
                      [&](const Finding& finding) { return finding.picture == shot.image.id; });
    }
    shot.scan.clear();
    shot.T_scan_camera.reset();
    shot.pairs.clear();
    shot.pin = 0;
}

const Scan& requirePinned(const Project& project, const Shot& shot) {
    const Scan* survey = handHeldSurveyOf(project, shot);
    if (survey == nullptr) {
        throw InputError(shot.name + " has no place in the building", "Pin it on the plan first.");
    }
    return *survey;
}

} // namespace

std::optional<Pin> pinOf(const Project& project, const Shot& shot) {
    const Scan* survey = handHeldSurveyOf(project, shot);
    if (survey == nullptr) {
        return std::nullopt;
    }
    const auto [x, y, z] = shot.T_scan_camera->translation;
    const Point3 ahead = shot.T_scan_camera->rotate({0, 0, 1});
    const double side = std::max(shot.image.facts.width, shot.image.facts.height);
    return Pin{survey->floor,
               {x, y},
               degrees(std::atan2(ahead[1], ahead[0])),
               z,
               degrees(std::asin(std::clamp(ahead[2], -1.0, 1.0))),
               degrees(2 * std::atan(side / 2 / shot.camera.fx))};
}

Warnings pinShot(Project& project, const std::string& name, const Pin& pin) {
    const Project before = project;
    Shot& shot = shotCalled(project, name);
    const Floor* floor = project.findFloor(pin.floor);
    if (floor == nullptr || !floor->plan || !shot.image.facts.isThermal) {
        throw InputError("only a thermogram can be pinned, and only on a floor plan", "Open both first.");
    }
    Warnings warnings;
    Camera camera = cameraOf(project, shot);
    if (pin.view > 0 || !camera.isKnown()) {
        camera = Camera::ofFieldOfView(pin.view > 0 ? pin.view : usualFieldOfView, shot.image.facts.width,
                                       shot.image.facts.height);
    }
    if (pin.view == 0 && !cameraOf(project, shot).isKnown()) {
        warnings.push_back(
            fmt::format("{} does not state its field of view, so {} degrees are assumed. Areas depend on it.",
                        shot.name, usualFieldOfView));
    }
    if (const std::string survey = surveyForPin(project, shot, pin, *floor).id; survey != shot.scan) {
        leaveSurvey(project, shot);
        shot.scan = survey;
        shot.pin = 1 + std::ranges::max(project.shots, {}, &Shot::pin).pin;
    }
    shot.camera = camera;
    shot.pairs.clear();
    shot.projectedWith.reset();
    shot.T_scan_camera =
        cameraLooking({pin.position.x, pin.position.y, pin.height}, radians(pin.heading), radians(pin.tilt)) *
        Pose3::about(2, radians(90.0 * shot.quarterTurns));
    std::ranges::copy(doubtsAboutPose(project, shot), std::back_inserter(warnings));
    settleEdit(before, project);
    return warnings;
}

void unpinShot(Project& project, const std::string& name) {
    const Project before = project;
    if (Shot& shot = shotCalled(project, name); handHeldSurveyOf(project, shot) != nullptr) {
        leaveSurvey(project, shot);
        settleEdit(before, project);
    }
}

void turnShot(Project& project, const std::string& name, int quarterTurns) {
    Shot& shot = shotCalled(project, name);
    shot.quarterTurns = ((shot.quarterTurns + quarterTurns) % 4 + 4) % 4;
    // Corners have fixed the camera already, whichever way the picture is shown.
    if (handHeldSurveyOf(project, shot) != nullptr && shot.pairs.empty()) {
        shot.T_scan_camera = *shot.T_scan_camera * Pose3::about(2, radians(90.0 * quarterTurns));
    }
}

Warnings layShot(Project& project, const std::string& name, std::span<const std::pair<Point3, Point2>> corners) {
    const Project before = project;
    Shot& shot = shotCalled(project, name);
    requirePinned(project, shot);
    const bool lensIsKnown = shot.image->fieldOfView > 0 ||
                             project.findCalibration(shot.image.facts.width, shot.image.facts.height) != nullptr;
    const CameraPose pose = poseOfCorners(corners, {*shot.T_scan_camera, shot.camera}, lensIsKnown);
    shot.camera = pose.camera;
    shot.T_scan_camera = pose.T_scan_camera;
    shot.pairs = {corners.begin(), corners.end()};
    Warnings doubts = doubtsAboutPose(project, shot);
    settleEdit(before, project);
    return doubts;
}

std::vector<Finding> proposalsFor(const Project& project, const Shot& shot) {
    const Scan* survey = project.findScan(shot.scan);
    const DetectorOptions options = survey != nullptr ? survey->detector : DetectorOptions();
    std::vector<Finding> proposals =
        proposeFindings(temperaturesOf(shot), conditionsOf(project, shot), options.leastContrast);
    if (survey != nullptr) {
        std::erase_if(proposals, [&](const Finding& proposal) {
            return std::ranges::any_of(survey->findings, [&](const Finding& finding) {
                return finding.picture == shot.image.id && finding.isHot() == proposal.isHot() &&
                       boundsOf(finding.pixels).contains(boundsOf(proposal.pixels).centre()) &&
                       std::abs(finding.peak - proposal.peak) < options.leastContrast;
            });
        });
    }
    return proposals;
}

std::vector<Finding> proposalsIn(const Project& project, const Scan& survey, const Progress& progress) {
    const PlanSurfaces surfaces = surfacesOf(project, survey);
    const std::vector<const Shot*> shots = shotsOf(project, survey);
    std::vector<Finding> all;
    for (std::size_t index = 0; index < shots.size(); ++index) {
        progress.step(index, shots.size()).report(0, "Searching the pictures");
        const Shot& shot = *shots[index];
        for (const Finding& proposal :
             proposeFindings(temperaturesOf(shot), conditionsOf(project, shot), survey.detector.leastContrast)) {
            Finding placed = placedOnPlan(proposal, shot, surfaces);
            const auto isSame = [&](const Finding& other) {
                return other.picture != placed.picture && other.isHot() == placed.isHot() &&
                       other.covers(placed.centre) && placed.covers(other.centre) &&
                       std::abs(other.peak - placed.peak) < survey.detector.leastContrast;
            };
            if (std::ranges::none_of(all, isSame)) {
                placed.number = static_cast<int>(all.size()) + 1;
                all.push_back(std::move(placed));
            }
        }
    }
    return all;
}

int markFinding(Project& project, const std::string& name, const Polyline& outline, std::optional<bool> hot) {
    const Shot& shot = shotCalled(project, name);
    Scan& survey = scanCalled(project, requirePinned(project, shot).id);
    const Finding measured = measureInPicture(temperaturesOf(shot), outline, {conditionsOf(project, shot), hot});
    return keepFinding(project, survey, placedOnPlan(measured, shot, surfacesOf(project, survey)));
}

} // namespace thermarover
