#include "thermarover/inspection_jobs/follow_up.hpp"

#include "viewing_places.hpp"

#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/scan_jobs/scans.hpp"

#include <fmt/format.h>

namespace thermarover {

std::string makeFindingTask(Project& project, const std::string& scanName, int number) {
    Scan& scan = scanCalled(project, scanName);
    const Finding& finding = findingNumbered(scan, number);
    const Room* room = roomOf(project, scan, finding);
    if (room == nullptr) {
        throw InputError(fmt::format("finding {} lies in no room of a floor plan", number),
                         "Build the floor's network, and place the scan on it.");
    }
    const Project before = project;
    const Finding placed = moved(finding, scan.T_map_scan);
    const CaptureTarget target{roundedToMillimetre(Point2{placed.centre[0], placed.centre[1]}),
                               roundedToMillimetre(placed.centre[2] - project.findFloor(room->floor)->elevation)};
    // A robot's survey has the register's numbers, which need no scan to tell them apart.
    std::string name = fmt::format("Finding {}", number);
    if (scan.survey.empty()) {
        name += " of " + scan.name;
    }
    std::string task = placeToSee(project, *room, target, {placed.normal[0], placed.normal[1]}, name, findingTag);
    if (task.empty()) {
        throw InputError(fmt::format("no lane leads into the room of finding {}", number), "Draw one first.");
    }
    addTarget(project.round, task, target);
    // A larger finding would fill one picture, which then lacks the sound surface to tell it from.
    constexpr double largestRadiusInOnePicture = 0.3; // Metres.
    if (finding.radius() > largestRadiusInOnePicture) {
        project.round.captures[task].action = TaskAction::Panorama;
    }
    settleEdit(before, project);
    return task;
}

} // namespace thermarover
