#include "thermarover/inspection_jobs/follow_up.hpp"

#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/floorplan/measuring.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/scan_jobs/scans.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// Returns the id of the new place, or nothing if a robot cannot stand there or no lane can lead there.
std::optional<std::string> addViewingPlace(Project& project, const Room& room, Point2 position, const std::string& name,
                                           const char* tag) {
    const auto plan = markedPlan(*project.findFloor(room.floor));
    if (roomAt(project.network, room.floor, position) != &room ||
        (plan && !isDrivable(*plan, position, position, standingRoomOf(project)))) {
        return {};
    }
    Project changed = project;
    Node& node = nodeOf(changed.network, addStop(changed, room.floor, position));
    const std::string id = node.id;
    if (std::ranges::none_of(changed.network.edges,
                             [&](const Edge& lane) { return lane.from == id || lane.to == id; })) {
        return {};
    }
    if (node.name.empty() && id != room.node) {
        node.name = name;
        node.tags.emplace_back(tag);
    }
    project.network = std::move(changed.network);
    return id;
}

/// The positions from which a level camera has the target in view, the best first.
Polyline viewpointsOf(const CaptureTarget& target, Point2 facing, const Room& room) {
    // Metres: the height of a camera on a mast.
    constexpr double cameraHeight = 0.9;
    // What a narrow lens sees above and below its own height, in metres for each metre of distance.
    constexpr double steepestSight = 0.35;
    // Metres from the target.
    constexpr double nearest = 1.5;
    // The horizontal part of a unit normal from which a surface is a wall.
    constexpr double leastFacingOfWall = 0.5;
    const double needed = std::max(nearest, std::abs(target.height - cameraHeight) / steepestSight);
    Point2 inward = facing;
    if (norm(facing) <= leastFacingOfWall) {
        // A floor or a ceiling is looked at from the middle of the room.
        inward = room.centre - target.position;
    }
    Polyline places;
    for (const double share : {1.0, 1.3, 0.8}) {
        for (const double turn : {0, 25, -25, 50, -50}) {
            places.push_back(Pose2{target.position, std::atan2(inward.y, inward.x) + radians(turn)} *
                             Point2{share * needed, 0});
        }
    }
    return places;
}

/// A place in front of a target, or else its room's own. Empty if no lane leads into the room.
std::string placeToSee(Project& project, const Room& room, const CaptureTarget& target, Point2 facing,
                       const std::string& name, const char* tag) {
    std::string own = room.node;
    for (const Point2 place : viewpointsOf(target, facing, room)) {
        if (auto added = addViewingPlace(project, room, place, name, tag)) {
            return std::move(*added);
        }
    }
    return own;
}

} // namespace

Warnings addEquipmentTasks(Project& project) {
    const Project before = project;
    std::vector<std::string> missed;
    std::size_t count = 0;
    for (const Floor& floor : before.floors) {
        for (const PlanEquipment& equipment : floor.plan ? floor.plan->model.equipment : std::vector<PlanEquipment>()) {
            ++count;
            const CaptureTarget target{roundedToMillimetre(floor.plan->T_map_plan * equipment.position),
                                       equipment.height};
            const auto hasIt = [&](const auto& capture) {
                return has(project.round.tasks, capture.first) &&
                       std::ranges::count(capture.second.targets, target) > 0 &&
                       project.network.findNode(capture.first)->floor == floor.id;
            };
            const Room* room = roomAt(project.network, floor.id, target.position);
            if (std::ranges::any_of(project.round.captures, hasIt) || (room != nullptr && room->ignored)) {
                continue;
            }
            std::string task;
            if (room != nullptr) {
                const std::string name = fmt::format("{} in {}", equipment.kind, room->name);
                task = placeToSee(project, *room, target, {}, name, equipmentTag);
            }
            if (task.empty()) {
                missed.push_back(fmt::format("{} {} on {}", equipment.kind, equipment.name, floor.name));
            } else {
                addTarget(project.round, task, target);
            }
        }
    }
    if (count == 0) {
        throw InputError("the building has no equipment", "Open an IFC model that has radiators, boards or plant.");
    }
    settleEdit(before, project);
    if (missed.empty()) {
        return {};
    }
    return {fmt::format("Left out because it stands in no room that a lane leads into: {}.", listed(missed))};
}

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
    settleEdit(before, project);
    return task;
}

} // namespace thermarover
