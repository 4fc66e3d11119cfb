#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/core/installation.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/robot_jobs/missions.hpp"
#include "thermarover/sample/sample_building.hpp"
#include "thermarover/sample_project/sample_project.hpp"

namespace thermarover {

std::filesystem::path sampleRoundsFolder() {
    return resourceFolder() / "sample" / "rounds";
}

void driveSampleRounds(Project& project, const Progress& progress) {
    const SampleBuilding building = loadSampleBuilding();
    for (std::size_t round = 0; round < building.pastRounds.size(); ++round) {
        Project shortened = project;
        shortened.allocation.reset();
        shortened.round.tasks.clear();
        for (const std::string& room : building.inspectedRooms) {
            shortened.round.tasks.push_back(nodeCalled(project.network, room).id);
        }
        MissionRun run(shortened, {.seed = round + 1, .time = parseTimestamp(building.pastRounds[round])->unixTime()});
        Warnings none;
        for (const RobotSurvey& survey : simulateRounds(run, {}, progress.step(round, building.pastRounds.size()))) {
            addRobotSurvey(project, survey, none);
        }
    }
}

void addSampleSurveys(Project& project, const Progress& progress) {
    if (!isProject(sampleRoundsFolder())) {
        driveSampleRounds(project, progress);
        return;
    }
    Project driven = loadProject(sampleRoundsFolder(), progress);
    project.scans = std::move(driven.scans);
    project.shots = std::move(driven.shots);
    project.findingRegister = std::move(driven.findingRegister);
}

} // namespace thermarover
