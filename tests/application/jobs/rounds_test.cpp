#include "application/jobs/projects.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/file_jobs/exports.hpp"
#include "thermarover/planning_jobs/rounds.hpp"
#include "thermarover/project/project_store.hpp"

namespace thermarover::test {
namespace {

Project officeWithTours() {
    Project project = officeProject();
    project.round.depot = nodeNear(project, {2, 6}).id;
    project.round.tasks = reachableRoomNodes(project.network, project.round.depot);
    project.round.robots = {{.name = "=Ada", .turnTime = 2, .range = 45}, {.speed = 1, .width = 0.5}};
    project.round.taskTimes[project.round.tasks.front()] = 20;
    project.round.limits = {.minDistance = 1, .maxDistance = 500, .minTasks = 1};
    allocateRound(project);
    return project;
}

} // namespace

TEST(Rounds, AFleetIsReadInTheUnitsOfItsHeadings) {
    const ScratchFolder folder;
    const Project project = officeProject();
    const auto file = folder.write("fleet.csv", "Our robots\nName;Speed (km/h);Width (cm);Avoid;Charge time (min)\n"
                                                "Ada;3,6;55;Stairs, lift;20\n\nBo;;;nothing;\n");
    Account account;
    const std::vector<Robot> robots = readFleet(project.network, file, {.avoid = {"stairs"}}, account);
    ASSERT_EQ(robots.size(), 2U);
    EXPECT_DOUBLE_EQ(robots[0].speed, 1);
    EXPECT_DOUBLE_EQ(robots[0].width, 0.55);
    EXPECT_EQ(robots[0].chargeTime, 1200);
    EXPECT_THAT(robots[0].avoid, ElementsAre("stairs", "elevator"));
    EXPECT_EQ(robots[1], Robot{.name = "Bo"});
    EXPECT_THAT(
        errorOf([&] { readFleet(project.network, folder.write("slip.csv", "name,avoid\nAda,stiars\n"), {}, account); }),
        AllOf(HasSubstr("line 2"), HasSubstr("stiars")));
}

TEST(Rounds, AnExportedFleetIsReadBack) {
    const ScratchFolder folder;
    Project project = officeWithTours();
    project.round.robots[0].name = "Ada";
    project.round.robots[1].name = "Bo";
    exportProject(project, "fleet-csv", folder / "fleet.csv");
    exportProject(project, "fleet-csv", folder / "fleet.xlsx");
    Account account;
    EXPECT_EQ(readFleet(project.network, folder / "fleet.csv", {}, account), project.round.robots);
    EXPECT_EQ(readFleet(project.network, folder / "fleet.xlsx", {}, account), project.round.robots);
    EXPECT_THAT(account.warnings(), IsEmpty());
}

TEST(Rounds, RoundAndToursAreSavedWhole) {
    const ScratchFolder folder;
    Project project = officeWithTours();
    project.earlierAllocation = project.allocation;
    saveProject(project, folder / "saved");
    EXPECT_TRUE(loadProject(folder / "saved") == project);
    exportProject(project, "tours-csv", folder / "tours.csv");
    EXPECT_THAT(readText(folder / "tours.csv"), HasSubstr("'=Ada"));
}

TEST(Rounds, ToursOutliveARenamingButNotAChangeOfSpeed) {
    Project project = officeWithTours();
    edit(project, [](Project& next) { next.round.robots[0].name = "Bo"; });
    EXPECT_TRUE(project.allocation);
    edit(project, [](Project& next) { next.round.robots[0].speed = 2; });
    EXPECT_FALSE(project.allocation);
}

} // namespace thermarover::test
