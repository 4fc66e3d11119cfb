#include "support/buildings.hpp"
#include "support/files.hpp"

#include "thermarover/jobs/planning.hpp"
#include "thermarover/jobs/sample_project.hpp"
#include "thermarover/sample/sample_building.hpp"

namespace thermarover::test {
namespace {

std::vector<std::string> namesOfTasks(const Project& project) {
    std::vector<std::string> names;
    for (const std::string& task : project.round.tasks) {
        names.push_back(project.network.findNode(task)->name);
    }
    return names;
}

} // namespace

TEST(SampleProject, FindsEveryRoomByNameAndVisitsIt) {
    const Project project = makeSampleProject();
    for (const SampleBuilding::Floor& floor : loadSampleBuilding().floors) {
        for (const SampleBuilding::Room& drawn : floor.rooms) {
            const Room* found = roomAt(project.network, floor.id, drawn.rectangles.front().centre());
            ASSERT_NE(found, nullptr) << drawn.name;
            EXPECT_EQ(found->name, drawn.name);
            EXPECT_THAT(found->node, testing::Not(IsEmpty()));
        }
    }
    EXPECT_GE(project.round.tasks.size(), 20U);
    EXPECT_EQ(project.allocation->tours.size(), 3U);
}

TEST(Planning, BuildingAgainKeepsDepotAndTasksInTheirRooms) {
    const Project before = makeSampleProject();
    Project after = before;
    after.networkOptions.robotRadius = 0.3;
    buildProjectNetwork(after);
    EXPECT_EQ(after.network.findNode(after.round.depot)->name, "Mail room");
    EXPECT_EQ(namesOfTasks(after), namesOfTasks(before));
}

TEST(Planning, LanesKeepClearOfTheWallsOfRealMaps) {
    SKIP_WITHOUT_SHARED_DATA();
    for (const char* map :
         {"willow/willow-2010-02-18-0.10.yaml", "hospital/hospital.yaml", "mit_stata_basement/stata_basement.yaml"}) {
        const FloorPlan plan = openPlan(sharedData("plans/ros_maps") / map).plan;
        const Network network = buildNetwork(plan, "L1").network;
        EXPECT_GT(laneLength(network), 150) << map;
        EXPECT_GE(leastClearance(plan, network), 0.2 - plan.resolution / 4) << map;
    }
}

} // namespace thermarover::test
