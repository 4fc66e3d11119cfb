#include "thermarover/jobs/sample_project.hpp"

#include "thermarover/jobs/planning.hpp"
#include "thermarover/sample/sample_building.hpp"

namespace thermarover {

Project makeSampleProject(const SearchOptions& options, const Progress& progress) {
    const SampleBuilding building = loadSampleBuilding();
    Project project{.name = building.name};
    setPlan(project, drawSampleFloor(building.floors.front()), building.floors.front().name);
    buildProjectNetwork(project, progress.part(0, 0.5));
    for (const Room& room : project.network.rooms) {
        if (room.name == building.depot) {
            project.round.depot = room.node;
        }
    }
    project.round.tasks = reachableRoomNodes(project.network, project.round.depot);
    allocateRound(project, options, progress.part(0.5, 1));
    return project;
}

} // namespace thermarover
