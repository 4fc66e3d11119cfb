#include "thermarover/sample_project/sample_project.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/marking.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/planning_jobs/rounds.hpp"
#include "thermarover/sample/sample_building.hpp"

namespace thermarover {
namespace {

/// Degrees across the image of the simulated robots' thermal camera.
constexpr double simulatedCameraView = 72;

/// What a facility manager would enter after the network is built, because no plan shows it.
void describeRoom(Project& project, const std::string& floor, const SampleBuilding::Room& room) {
    Network& network = project.network;
    Node& node = nodeOf(network, room.name);
    node.tags.insert(node.tags.end(), room.tags.begin(), room.tags.end());
    for (Edge& edge : network.edges) {
        if (network.findNode(edge.from)->floor != floor) {
            continue;
        }
        for (const SampleBuilding::DrawnDoor& door : room.doors) {
            if (edge.kind == EdgeKind::Door && distanceToLine(door.centre, edge.path) < door.width / 2) {
                edge.flags = {door.automatic ? lane_flag::automaticDoor : lane_flag::manualDoor};
            }
        }
        if (const Box2& box = room.rectangles.front();
            room.slope > 0 && box.contains(edge.path.front()) && box.contains(edge.path.back())) {
            edge.kind = EdgeKind::Ramp;
            edge.attributes[lane_attribute::slope] = room.slope;
        }
    }
}

} // namespace

Project makeSampleProject(const SearchOptions& options, const Progress& progress) {
    const SampleBuilding building = loadSampleBuilding();
    Project project{.name = building.name};
    for (const SampleBuilding::Floor& floor : building.floors) {
        project.floors.push_back({floor.id, floor.name, floor.elevation, Asset<FloorPlan>::of(drawSampleFloor(floor))});
    }
    buildProjectNetwork(project, progress.part(0, 0.5));
    for (const SampleBuilding::Floor& floor : building.floors) {
        for (const SampleBuilding::Room& room : floor.rooms) {
            describeRoom(project, floor.id, room);
        }
    }
    for (const SampleBuilding::Room& room : building.floors.front().rooms) {
        if (room.link) {
            const Room* above = roomAt(project.network, building.floors.back().id, room.rectangles.front().centre());
            joinFloors(project, room.name, above->node, *room.link).width = room.doors.front().width;
        }
    }
    refreshNodeKinds(project.network);
    Warnings none;
    project.markers = neededMarkers(project, none);
    project.round.depot = nodeCalled(project.network, building.depot).id;
    project.round.tasks = reachableRoomNodes(project.network, project.round.depot);
    project.profile = project.profiles.front().name;
    project.round.action = TaskAction::Panorama;
    project.round.cameraView = simulatedCameraView;
    project.round.liftWait = 30;
    for (Robot& robot : project.round.robots) {
        robot.turnTime = 1.5;
        robot.width = 0.55;
    }
    allocateRound(project, options, progress.part(0.5, 1));
    return project;
}

} // namespace thermarover
