#include "thermarover/jobs/follow_up.hpp"

#include "thermarover/jobs/inspection.hpp"
#include "thermarover/jobs/network_editing.hpp"
#include "thermarover/jobs/scans.hpp"
#include "thermarover/project/surveys.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// Nothing if there is no room for a robot there.
std::optional<std::string> addViewingPlace(Project& project, const Room& room, Point2 position,
                                           const std::string& name) {
    if (roomAt(project.network, room.floor, position) != &room) {
        return {};
    }
    Project changed = project;
    Node& node = nodeOf(changed.network, addPlace(changed, room.floor, position));
    const std::string id = node.id;
    if (std::ranges::none_of(changed.network.edges,
                             [&](const Edge& lane) { return lane.from == id || lane.to == id; })) {
        return {};
    }
    if (node.name.empty() && id != room.node) {
        node.name = name;
        node.tags.emplace_back(findingTag);
    }
    project.network = std::move(changed.network);
    return id;
}

} // namespace

std::string makeFindingTask(Project& project, const std::string& scanName, int number) {
    Scan& scan = scanCalled(project, scanName);
    const Finding& finding = findingNumbered(scan, number);
    const Room* room = roomOf(project, scan, finding);
    if (room == nullptr) {
        throw InputError(fmt::format("finding {} lies in no room of a floor plan", number),
                         "Build the floor's network, and place the scan on it.");
    }
    const Project before = project;
    const std::string roomsNode = room->node;
    constexpr double viewingDistance = 1.5;
    const Point3 place =
        scan.T_map_scan * (Pose3{.translation = finding.centre} * Point3{viewingDistance * finding.normal[0],
                                                                         viewingDistance * finding.normal[1],
                                                                         viewingDistance * finding.normal[2]});
    std::string task =
        addViewingPlace(project, *room, {place[0], place[1]}, fmt::format("Finding {} of {}", number, scan.name))
            .value_or(roomsNode);
    if (std::ranges::count(project.round.tasks, task) == 0) {
        project.round.tasks.push_back(task);
    }
    settleEdit(before, project);
    return task;
}

} // namespace thermarover
