#include "application/jobs/projects.hpp"

#include "thermarover/building_jobs/problems.hpp"
#include "thermarover/sample/sample_building.hpp"
#include "thermarover/sample_project/sample_project.hpp"

namespace thermarover::test {

TEST(SampleProject, FindsEveryRoomByNameAndEveryDoorAtItsWidth) {
    const Project project = makeSampleProject();
    std::size_t doors = 0;
    for (const SampleBuilding::Floor& floor : loadSampleBuilding().floors) {
        for (const SampleBuilding::Room& drawn : floor.rooms) {
            const Room* found = roomAt(project.network, floor.id, drawn.rectangles.front().centre());
            ASSERT_NE(found, nullptr) << drawn.name;
            EXPECT_EQ(found->name, drawn.name);
            for (const SampleBuilding::DrawnDoor& door : drawn.doors) {
                ++doors;
                EXPECT_TRUE(std::any_of(project.network.doors.begin(), project.network.doors.end(),
                                        [&](const Door& other) {
                                            return other.floor == floor.id &&
                                                   distance(other.centre(), door.centre) < 0.2 &&
                                                   std::abs(other.width() - door.width) < 0.03;
                                        }))
                    << drawn.name;
            }
        }
    }
    EXPECT_EQ(project.network.doors.size(), doors);
    EXPECT_THAT(findProblems(project), IsEmpty());
}

TEST(SampleProject, HasEveryKindOfWayThatTheManualShows) {
    std::set<std::string> found;
    for (const Edge& edge : makeSampleProject().network.edges) {
        found.insert(edgeKindNames(edge.kind));
        found.insert(edge.flags.begin(), edge.flags.end());
    }
    EXPECT_THAT(found, ElementsAre("automatic-door", "corridor", "door", "elevator", "manual-door", "ramp", "stairs"));
}

TEST(RealMaps, LanesKeepClearOfTheWalls) {
    SKIP_WITHOUT_SHARED_DATA();
    for (const char* map :
         {"willow/willow-2010-02-18-0.10.yaml", "hospital/hospital.yaml", "mit_stata_basement/stata_basement.yaml"}) {
        const Project project = builtProject(openPlan(sharedData("plans/ros_maps") / map));
        EXPECT_GT(laneLength(project.network), 150) << map;
        EXPECT_GE(leastClearance(*project.floors[0].plan, project.network),
                  0.2 - project.floors[0].plan->resolution / 4)
            << map;
    }
}

} // namespace thermarover::test
