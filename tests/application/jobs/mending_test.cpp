#include "application/jobs/projects.hpp"

#include "thermarover/building_jobs/door_editing.hpp"
#include "thermarover/building_jobs/marking.hpp"
#include "thermarover/building_jobs/problems.hpp"
#include "thermarover/building_jobs/room_editing.hpp"
#include "thermarover/network/graph.hpp"
#include "thermarover/network/lookup.hpp"
#include "thermarover/planning_jobs/rounds.hpp"
#include "thermarover/project/marker_places.hpp"
#include "thermarover/project/project_store.hpp"

namespace thermarover::test {
namespace {

std::string roomId(const Project& project, const char* name) {
    return roomCalled(project.network, name).id;
}

const Door& doorNear(const Project& project, Point2 point) {
    return *std::ranges::min_element(project.network.doors, {},
                                     [&](const Door& door) { return distance(door.centre(), point); });
}

std::vector<Problem::Kind> problemKinds(const Project& project) {
    std::vector<Problem::Kind> kinds;
    std::ranges::transform(findProblems(project), std::back_inserter(kinds), &Problem::kind);
    return kinds;
}

void expectRoomsToOutlastSavingAndBuilding(const Project& project) {
    const ScratchFolder folder;
    saveProject(project, folder / "saved");
    Project again = loadProject(folder / "saved");
    buildProjectNetwork(again);
    EXPECT_THAT(again.network.rooms, testing::UnorderedElementsAreArray(project.network.rooms));
    EXPECT_THAT(again.network.doors, testing::UnorderedElementsAreArray(project.network.doors));
}

double walkBetween(const Project& project, const char* from, const char* to) {
    const Graph graph(project.network);
    return graph.pathsFrom(*graph.findNode(nodeCalled(project.network, from).id))
        .cost[*graph.findNode(nodeCalled(project.network, to).id)];
}

} // namespace

TEST(Mending, MergedRoomsAreOneWithOneTask) {
    Project project = officeProject();
    const double together = roomCalled(project.network, "Room 1").area + roomCalled(project.network, "Corridor 1").area;
    project.round.tasks = {nodeCalled(project.network, "Corridor 1").id};
    edit(project, [](Project& next) { mergeRooms(next, {roomId(next, "Room 1"), roomId(next, "Corridor 1")}); });
    EXPECT_THAT(roomNames(project), ElementsAre("Room 1", "Room 2", "Room 3", "Room 4"));
    EXPECT_NEAR(project.network.rooms[0].area, together, 2);
    EXPECT_THAT(project.round.tasks, ElementsAre(project.network.rooms[0].node));
    EXPECT_EQ(project.network.doors.size(), 3U);
    expectRoomsToOutlastSavingAndBuilding(project);
    EXPECT_THAT(errorOf([&] {
                    mergeRooms(project, {roomId(project, "Room 2"), roomId(project, "Room 4")});
                }),
                HasSubstr("do not adjoin"));
}

TEST(Mending, RoomsAreSplitOutlinedDescribedIgnoredAndDeleted) {
    Project project = officeProject();
    edit(project, [](Project& next) {
        const std::string back = splitRoom(next, roomId(next, "Room 1"), {1.5, 6.2}, {5.5, 6.2});
        EXPECT_NEAR(next.network.findRoom(back)->area, 4.8, 0.3);
        next.network.findRoom(back)->department = "Facilities";
        const std::string lobby = outlineRoom(next, "", {{17, 1}, {21, 1}, {21, 3}, {17, 3}});
        renameRoom(next.network, lobby, "Lobby");
        ignoreRoom(next, roomId(next, "Room 2"), true);
        deleteRoom(next, roomId(next, "Room 3"));
    });
    EXPECT_THAT(roomNames(project), ElementsAre("Room 1", "Room 2", "Room 4", "Corridor 1", "Room 5", "Lobby"));
    EXPECT_NEAR(roomCalled(project.network, "Corridor 1").area, 32, 1.5);
    EXPECT_TRUE(has(doorNear(project, {18.5, 3.1}).rooms, roomId(project, "Lobby")));
    EXPECT_TRUE(matchesSearch(roomCalled(project.network, "Room 5"), "facil ROOM"));
    EXPECT_FALSE(matchesSearch(roomCalled(project.network, "Room 1"), "facil ROOM"));
    EXPECT_EQ(reachableRoomNodes(project.network, "").size(), 4U);
    EXPECT_THAT(describeRoomsLeftOut(project.network, ""),
                ElementsAre("Left out as ignored: Room 2.", "Left out as corridors: Corridor 1."));
    expectRoomsToOutlastSavingAndBuilding(project);
    EXPECT_THAT(errorOf([&] {
                    splitRoom(project, roomId(project, "Room 4"), {0, 0}, {1, 0});
                }),
                HasSubstr("does not cut"));
}

TEST(Mending, DoorsAreAddedMeasuredMovedAndWalledUp) {
    Project project = officeProject();
    const auto change = [&](const std::function<void()>& work) {
        work();
        buildProjectNetwork(project);
    };
    change([&] { addDoorNear(project, "", {5.8, 5.5}); });
    EXPECT_LT(distance(doorNear(project, {6, 5.5}).centre(), {6, 5.5}), 0.06);
    EXPECT_LT(walkBetween(project, "Room 1", "Room 2"), 6);

    change([&] { setDoorWidth(project, doorNear(project, {6, 5.5}).id, 0.55); });
    EXPECT_NEAR(doorNear(project, {6, 5.5}).width(), 0.55, 0.002);
    EXPECT_THAT(problemKinds(project), testing::Contains(Problem::Kind::NarrowDoor));

    change([&] { moveDoor(project, doorNear(project, {13.5, 3.1}).id, {12, 3.1}); });
    EXPECT_NEAR(doorNear(project, {13.5, 3.1}).centre().x, 12, 0.06);
    change([&] { wallUpDoor(project, doorNear(project, {18.5, 3.1}).id); });
    EXPECT_THAT(roomNames(project), ElementsAre("Room 1", "Room 2", "Room 3", "Room 4 (closed)", "Corridor 1"));
    EXPECT_THAT(errorOf([&] { addDoorNear(project, "", {3.5, 5}); }), HasSubstr("no wall"));
}

TEST(Mending, RoomsKeepTheirNumbersWhenAnotherAppearsBeforeThem) {
    Project project = officeProject();
    addMark(project, "", {PlanMark::Kind::Wall, {{2.7, 3.2}, {2.7, 7.2}}, 0.15});
    buildProjectNetwork(project);
    EXPECT_THAT(roomNames(project),
                ElementsAre("Room 5 (closed)", "Room 1", "Room 2", "Room 3", "Room 4", "Corridor 1"));
}

TEST(Mending, ARevisedPlanWithAnotherOriginKeepsNamesTasksAndMarkers) {
    FloorPlan plan = officePlan();
    fill(plan, {{1.1, 6}, {2.5, 7.2}}, shade::wall);
    Project project = builtProject({.floors = {{.plan = plan}}});
    edit(project, [](Project& next) { renameRoom(next.network, roomId(next, "Room 3"), "Lab"); });
    project.round.tasks = {nodeCalled(project.network, "Lab").id};
    Warnings warnings;
    project.markers = neededMarkers(project, warnings);

    fill(plan, {{18, 5}, {20.9, 7.2}}, shade::wall);
    plan.T_map_plan = {{1234.56, -78.9}};
    EXPECT_THAT(replaceFloor(project, "", {.floors = {{.plan = plan}}}), ElementsAre(HasSubstr("was moved")));
    EXPECT_LT(norm(project.floors[0].plan->T_map_plan.position), 0.03);
    buildProjectNetwork(project);
    EXPECT_EQ(roomAt(project.network, "L1", {13.5, 5})->name, "Lab");
    EXPECT_THAT(project.round.tasks, ElementsAre(nodeCalled(project.network, "Lab").id));
    EXPECT_LE(neededMarkers(project, warnings).retired.size(), 2U) << "only those of the room that has changed";

    plan.resolution *= 1.7;
    EXPECT_THAT(replaceFloor(project, "", {.floors = {{.plan = plan}}}), ElementsAre(HasSubstr("do not match")));
}

TEST(Mending, ACopiedFloorHasTheCorrectionsItsOwnNumbersAndTheLift) {
    Project project = officeProject();
    edit(project, [](Project& next) {
        deleteRoom(next, roomId(next, "Room 4"));
        nodeOf(next.network, "Room 2").tags = {"exit"};
        copyFloor(next, "L1", "First");
        joinFloors(next, "Room 1", "Room 5", EdgeKind::Elevator);
        copyFloor(next, "First", "Second");
    });
    EXPECT_EQ(project.floors.at(2).elevation, 2 * usualStoreyHeight);
    EXPECT_EQ(project.network.rooms.size(), 12U);
    EXPECT_EQ(walkBetween(project, "Room 1", "Room 9"), 2 * usualStoreyHeight);
    EXPECT_THAT(nodeCalled(project.network, "Room 6").tags, IsEmpty());
    expectRoomsToOutlastSavingAndBuilding(project);
}

TEST(KeepOutZones, StopRobotsAtOnceAndLeavePeoplesWaysAlone) {
    Project project = officeProject();
    const double walk = walkBetween(project, "Room 1", "Room 4");
    project.round.depot = nodeCalled(project.network, "Room 1").id;
    project.round.tasks = {nodeCalled(project.network, "Room 4").id};
    allocateRound(project);
    // It covers the lane, and leaves a metre of the corridor free.
    edit(project, [](Project& next) {
        addMark(next, "", {PlanMark::Kind::KeepOut, {{15, 0}, {16, 0}, {16, 2.1}, {15, 2.1}}});
    });
    EXPECT_FALSE(project.allocation);
    EXPECT_THROW(allocateRound(project), NoSolution);
    EXPECT_THAT(describeRoomsLeftOut(project.network, project.round.depot),
                testing::Contains(HasSubstr("keep-out zone: Room 4")));

    buildProjectNetwork(project);
    EXPECT_EQ(walkBetween(project, "Room 1", "Room 4"), walk);
    EXPECT_EQ(reachableRoomNodes(project.network, project.round.depot).size(), 3U) << "a lane leads round the zone";
    allocateRound(project);

    edit(project, [](Project& next) { removeMarkAt(next, "", {15.5, 1.5}); });
    EXPECT_TRUE(
        std::ranges::none_of(project.network.edges, [](const Edge& lane) { return has(lane.flags, "keep-out"); }));
}

TEST(Problems, OfADrawingAreLostFloorStrayNamesAndLanesAcrossFurniture) {
    FloorPlan plan = officePlan();
    plan.backdrop = plan.shades;
    fill(plan, {{7, 6}, {8, 6.6}}, shade::object);
    using enum PlanLabel::Kind;
    plan.labels = {
        {"Kitchen", {2, 5}, Name}, {"Dining", {5, 5}, Name}, {"Garage", {24, 5}, Name}, {"Shelf", {4, 6}, Note}};
    Project project = builtProject({.floors = {{.plan = plan}}});
    using enum Problem::Kind;
    EXPECT_THAT(problemKinds(project), UnorderedElementsAre(SeveralNames, LetteringWithoutRoom, NoExit));

    edit(project, [](Project& next) {
        const std::string added = splitRoom(next, roomId(next, "Kitchen"), {3, 3.3}, {3, 7});
        EXPECT_EQ(next.network.findRoom(added)->name, "Dining");
        nodeOf(next.network, "Dining").tags = {"exit"};
        outlineRoom(next, "", {{11.1, 3.2}, {15.9, 3.2}, {15.9, 5.8}, {11.1, 5.8}});
        addLane(next.network, addNode(next.network, "L1", {6.5, 6.3}), addPlace(next, "", {9, 6.3}));
    });
    EXPECT_THAT(problemKinds(project), UnorderedElementsAre(LetteringWithoutRoom, FloorWithoutRoom, LaneAcrossObject));
}

TEST(Markers, CloseTurnsShareOneWhosePlaceIsGivenFromWallsAndDoors) {
    Project project = officeProject();
    Warnings warnings;
    const std::size_t before = neededMarkers(project, warnings).markers.size();
    edit(project, [](Project& next) { addPlace(next, "", {4.1, 1.3}); });
    project.markers = neededMarkers(project, warnings);
    EXPECT_LE(project.markers.markers.size(), before + 1) << "the new junction is 0.6 m from another";
    EXPECT_TRUE(neededMarkers(project, warnings) == project.markers);

    project.markers.markers = {{.floor = "L1", .position = {2.1, 5.6}, .anchor = {2.1, 5.6}}};
    EXPECT_THAT(describeMarkerPlaces(project),
                ElementsAre(testing::MatchesRegex("1.0[0-3] m from the left wall, 1.6[0-3] m from the upper wall, "
                                                  "2.[89][0-9] m from the middle of the door to Corridor 1")));
}

} // namespace thermarover::test
