#include "application/jobs/projects.hpp"

#include "thermarover/building_jobs/place_tables.hpp"
#include "thermarover/building_jobs/problems.hpp"
#include "thermarover/sample_project/sample_project.hpp"

namespace thermarover::test {
namespace {

/// The office has no exit, which is not what these tests are about.
std::vector<std::string> problemTexts(const Project& project) {
    std::vector<std::string> texts;
    for (const Problem& problem : findProblems(project)) {
        if (problem.kind != Problem::Kind::NoExit) {
            texts.push_back(problem.text);
        }
    }
    return texts;
}

} // namespace

TEST(Rebuilding, ChangesNothingIfNothingElseHas) {
    const Project before = makeSampleProject();
    Project after = before;
    buildProjectNetwork(after);
    EXPECT_TRUE(after == before);
}

TEST(Rebuilding, KeepsEveryKindOfManualEditWhileTakingUpNewWalls) {
    Project project = officeProject();
    const std::string first = nodeCalled(project.network, "Room 1").id;
    const std::string second = nodeCalled(project.network, "Room 2").id;
    const LaneKey door{first, nodeNear(project, {3.5, 2}).id};
    std::string added;
    edit(project, [&](Project& next) {
        renameNode(next.network, first, "Lab");
        nodeOf(next.network, first).tags = {"shelter"};
        laneOf(next.network, door).flags = {"manual-door"};
        moveNodes(next.network, {{second, {8.5, 6.5}}});
        removeParts(next.network, {nodeCalled(next.network, "Room 3").id});
        added = addPlace(next, "", {16, 1.4});
        next.round = {.depot = first, .tasks = {second, added}};
    });
    addMark(project, "", {PlanMark::Kind::KeepOut, {{16, 3}, {21, 3}, {21, 7.5}, {16, 7.5}}});
    project.networkOptions.robotRadius = 0.25;
    buildProjectNetwork(project);

    EXPECT_THAT(roomNames(project), ElementsAre("Lab", "Room 2", "Room 3 (closed)", "Room 4", "Corridor 1"));
    EXPECT_THAT(project.network.findNode(first)->tags, ElementsAre("shelter"));
    EXPECT_THAT(findLane(project.network, door)->flags, ElementsAre("manual-door"));
    EXPECT_EQ(project.network.findNode(second)->position, (Point2{8.5, 6.5}));
    EXPECT_THAT(project.round.tasks, ElementsAre(second, added));
    EXPECT_THAT(problemTexts(project), ElementsAre("No lane leads into Room 3."));
}

TEST(Problems, NameTheFaultAndGoAwayWhenItIsMended) {
    Project project = officeProject();
    addFloors(project, {.floors = {{.plan = officePlan()}}}, "Upper");
    buildProjectNetwork(project);
    EXPECT_THAT(problemTexts(project), ElementsAre(HasSubstr("Upper is not joined")));
    edit(project, [](Project& next) {
        EXPECT_EQ(joinFloors(next, "Room 1", "Room 5", EdgeKind::Elevator).length, usualStoreyHeight);
    });
    EXPECT_THAT(problemTexts(project), IsEmpty());

    edit(project, [](Project& next) { addLane(next.network, "Room 1", "Room 2"); });
    EXPECT_THAT(problemTexts(project), ElementsAre("The lane from Room 1 to Room 2 goes through a wall."));
    EXPECT_NEAR(findProblems(project).front().position.x, 5.9, 0.05);
    addMark(project, "L1", {PlanMark::Kind::Erase, {findProblems(project).front().position}, 1});
    EXPECT_THAT(problemTexts(project), IsEmpty());

    project.round.depot = nodeCalled(project.network, "Room 1").id;
    laneOf(project.network, {nodeCalled(project.network, "Room 4").id, nodeNear(project, {18.5, 2}).id}).oneWay = true;
    EXPECT_THAT(problemTexts(project), ElementsAre(AllOf(HasSubstr("One-way"), HasSubstr("Room 4"))));
}

TEST(Floors, AligningBySharedPointsMovesAllThatIsOnTheFloor) {
    FloorPlan shifted = officePlan();
    shifted.T_map_plan = {{100, -40}, radians(30)};
    Project project = builtProject({.floors = {{.plan = shifted}}});
    const double misfit = alignFloor(
        project, "", {{shifted.T_map_plan * Point2{1, 1}, {1, 1}}, {shifted.T_map_plan * Point2{21, 3}, {21, 3}}});
    EXPECT_LT(misfit, 1e-9);
    EXPECT_NEAR(nodeCalled(project.network, "Room 1").position.x, 3.5, 0.05);
    EXPECT_EQ(roomAt(project.network, "L1", {2, 6})->name, "Room 1");
    EXPECT_THAT(problemTexts(project), IsEmpty());
}

TEST(PlaceTables, NameRoomsAddPlacesAndChooseTasks) {
    const ScratchFolder folder;
    Project project = officeProject();
    Account account;
    importPlaces(
        project,
        folder.write(
            "p.csv",
            "Places\n\nNAME;X;Y;Tags;Task\nroom 2;;;Charger, First aid;yes\nBoiler;20,0;6,5;;x\nRoom 3;;;;no\n"),
        false, account);
    EXPECT_THAT(nodeCalled(project.network, "Room 2").tags, ElementsAre("charger", "first-aid"));
    EXPECT_EQ(nodeCalled(project.network, "Boiler").position, (Point2{20, 6.5}));
    EXPECT_THAT(project.round.tasks,
                ElementsAre(nodeCalled(project.network, "Room 2").id, nodeCalled(project.network, "Boiler").id));
    EXPECT_THAT(problemTexts(project), IsEmpty());

    EXPECT_EQ(importPlaces(project, folder.write("t.csv", "Room 1\nRoom 4\n"), true, account).size(), 2U);
    EXPECT_THAT(errorOf([&] { importPlaces(project, folder.write("b.csv", "name\nRoom 1\nAttic\n"), true, account); }),
                HasSubstr("b.csv, line 3: the network has no place or room \"Attic\""));
    EXPECT_THAT(errorOf([&] { importPlaces(project, folder.write("w.csv", "x,y\n6,5\n"), true, account); }),
                HasSubstr("in a wall"));
}

} // namespace thermarover::test
