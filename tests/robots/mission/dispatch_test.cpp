#include "dispatch.hpp"
#include "support/common/buildings.hpp"

#include "thermarover/mission/traffic.hpp"

namespace thermarover::test {
namespace {

TEST(Dispatch, RobotsNeverShareASingleWidthLaneAndNeverDeadlock) {
    std::size_t waits = 0;
    for (unsigned seed = 1; seed <= 12; ++seed) {
        std::mt19937 random(seed);
        Project project{.network = randomCorridors(4, random)};
        for (Edge& lane : project.network.edges) {
            lane.oneWay = false;
            lane.width = random() % 3 == 0 ? 2.5 : 0.9;
        }
        project.round.depot = "0";
        for (const Node& node : project.network.nodes) {
            project.round.tasks.push_back(node.id);
        }
        project.round.taskTime = 4;
        setFleetSize(project.round, 4);
        Dispatch dispatch(project);
        if (seed % 2 == 0) {
            dispatch.pass(20);
            dispatch.mission->setBlocked(keyOf(project.network.edges[random() % project.network.edges.size()]), true);
        }
        dispatch.finish([&] {
            for (const Edge& lane : project.network.edges) {
                const Polyline middle = partOf(lane.path, 0.5, lengthOf(lane.path) - 0.5);
                const auto inside =
                    std::count_if(dispatch.fleet->units.begin(), dispatch.fleet->units.end(),
                                  [&](const auto& unit) { return distanceToLine(unit.at.position, middle) < 0.1; });
                ASSERT_TRUE(inside <= 1 || *lane.width > 1) << "seed " << seed << " at " << dispatch.now;
            }
            if (dispatch.state().robots[1].status.activity == Activity::Queueing) {
                ++waits;
            }
        });
        EXPECT_EQ(dispatch.state().count(TaskState::Open), 0U);
        EXPECT_GE(dispatch.state().count(TaskState::Done), 10U) << "seed " << seed;
    }
    EXPECT_GT(waits, 100U);
}

TEST(Dispatch, ALiftIsOneZoneThroughAllItsFloors) {
    Site site{.network = networkOf({{"a", {0, 0}}, {"b", {0, 0}}, {"c", {0, 0}}, {"hall", {5, 0}}},
                                   {{"a", "b"}, {"b", "c"}, {"b", "hall"}})};
    site.network.edges[0].kind = site.network.edges[1].kind = EdgeKind::Elevator;
    Traffic traffic(site);
    const int lift = traffic.zoneOf(site.network.edges[0]);
    EXPECT_EQ(traffic.zoneOf(site.network.edges[1]), lift);
    EXPECT_EQ(traffic.zoneOf(site.network.edges[2]), Traffic::noZone);

    EXPECT_TRUE(traffic.claim("A", lift));
    EXPECT_FALSE(traffic.claim("B", lift));
    EXPECT_FALSE(traffic.claim("C", lift));
    traffic.release("A");
    EXPECT_FALSE(traffic.claim("C", lift));
    EXPECT_TRUE(traffic.claim("B", lift));
}

TEST(Dispatch, PauseAndStopHoldTheRobotsAndResumeFinishesTheRound) {
    for (const auto halt : {&Mission::pause, &Mission::stopAll}) {
        Dispatch dispatch(ringProject(2));
        dispatch.pass(9);
        (*dispatch.mission.*halt)();
        const Waypoint stood = dispatch.fleet->units[0].at;
        dispatch.pass(100);
        EXPECT_EQ(dispatch.fleet->units[0].at, stood);
        EXPECT_EQ(dispatch.state().mission.phase, MissionPhase::Paused);
        dispatch.mission->resume();
        dispatch.finish();
        EXPECT_EQ(dispatch.state().count(TaskState::Done), 4U);
        EXPECT_THAT(alertKinds(dispatch.state()), IsEmpty());
    }
}

TEST(Dispatch, AStopThatCannotBeSentIsSentWhenTheLinkIsBack) {
    Dispatch dispatch(ringProject(1));
    dispatch.pass(12);
    dispatch.fleet->units[0].reachable = false;
    dispatch.mission->stopAll();
    dispatch.pass(2);
    ASSERT_TRUE(dispatch.fleet->units[0].drive);
    dispatch.fleet->units[0].reachable = true;
    dispatch.pass(1);
    EXPECT_FALSE(dispatch.fleet->units[0].drive);
}

TEST(Dispatch, CancelLeavesThemWhereTheyAreAndDockBringsThemHome) {
    Dispatch dispatch(ringProject(2));
    dispatch.pass(15);
    dispatch.mission->cancel();
    dispatch.pass(50);
    EXPECT_EQ(dispatch.state().count(TaskState::Missed), 4U);
    EXPECT_FALSE(dispatch.isDocked(0));
    dispatch.mission->dock();
    dispatch.pass(1);
    dispatch.finish();
    EXPECT_TRUE(dispatch.isDocked(0) && dispatch.isDocked(1));
    EXPECT_EQ(dispatch.state().count(TaskState::Done), 0U);
}

TEST(Dispatch, RoundsRepeatAtTheirPeriod) {
    Dispatch dispatch(ringProject(2), {.rounds = 3, .period = 400});
    dispatch.pass(390);
    EXPECT_EQ(dispatch.state().mission.phase, MissionPhase::Resting);
    dispatch.pass(12);
    EXPECT_EQ(dispatch.state().mission.round, 2);
    EXPECT_EQ(dispatch.state().count(TaskState::Open), 4U);
    dispatch.finish();
    EXPECT_EQ(dispatch.state().mission.round, 3);
    EXPECT_EQ(dispatch.state().count(TaskState::Done), 4U);
}

TEST(Dispatch, ArrivalTimesComeTrue) {
    Dispatch dispatch(ringProject(1));
    dispatch.pass(1);
    const double promised = dispatch.state().robots[0].status.back;
    dispatch.finish();
    EXPECT_NEAR(promised, dispatch.now, 0.3 * dispatch.now);
}

TEST(Dispatch, TheTasksOfARobotThatIsLowSilentOrRefusesGoToTheOther) {
    const std::map<std::string, std::function<void(PerfectFleet::Unit&)>> mishaps{
        {"low-battery", [](auto& unit) { unit.charge = 0.1; }},
        {"silent", [](auto& unit) { unit.reachable = false; }},
        {"lost", [](auto& unit) { unit.failsWith = GoalEnd::Refused; }}};
    for (const auto& [alert, mishap] : mishaps) {
        Dispatch dispatch(ringProject(2));
        dispatch.pass(12);
        mishap(dispatch.fleet->units[0]);
        dispatch.finish();
        EXPECT_EQ(dispatch.state().count(TaskState::Done), 4U) << alert;
        EXPECT_THAT(alertKinds(dispatch.state()), Contains(alert));
        EXPECT_EQ(dispatch.isDocked(0), alert == "low-battery");
        for (const Message& task : dispatch.state().tasks) {
            EXPECT_EQ(task.robot, "Robot 2") << alert;
        }
    }
}

TEST(Dispatch, ATaskBehindABlockedDoorIsReportedAndDoneIfItOpensInTime) {
    const Project project = ringProject(1);
    const auto door = std::find_if(project.network.edges.begin(), project.network.edges.end(), [](const Edge& lane) {
        return distanceToLine({17, 12.9}, lane.path) < 0.2;
    });
    struct Case {
        bool opens;
        std::size_t done;
        std::size_t newAlerts;
    };
    for (const auto& [opens, done, newAlerts] : {Case{false, 3, 1}, Case{true, 4, 0}}) {
        Dispatch dispatch(project);
        dispatch.mission->setBlocked(keyOf(*door), true);
        dispatch.pass(10);
        EXPECT_THAT(alertTexts(dispatch.state()), HasSubstr("Library cannot be visited"));
        dispatch.mission->setBlocked(keyOf(*door), !opens);
        dispatch.finish();
        EXPECT_EQ(dispatch.state().count(TaskState::Done), done);
        EXPECT_EQ(dispatch.state().newAlerts(), newAlerts);
    }
}

TEST(Dispatch, ARobotThatFailsEverywhereIsGivenUpAndItsTasksAreReported) {
    Dispatch dispatch(ringProject(1));
    dispatch.pass(12);
    dispatch.fleet->units[0].failsWith = GoalEnd::Failed;
    dispatch.finish();
    EXPECT_EQ(dispatch.state().count(TaskState::Missed), 4U);
}

TEST(Alerts, AreRaisedOnceForAStuckAStrayAndAHotRobotAndCanBeAcknowledged) {
    Dispatch dispatch(ringProject(1));
    dispatch.pass(12);
    PerfectFleet::Unit& unit = dispatch.fleet->units[0];
    unit.paused = true;
    dispatch.pass(60);
    EXPECT_THAT(alertKinds(dispatch.state()), ElementsAre("stuck"));
    dispatch.pass(1);
    unit.at.position = {11, 8.5};
    dispatch.pass(1);
    EXPECT_THAT(alertKinds(dispatch.state()), ElementsAre("stuck", "off-route"));
    dispatch.mission->acknowledge(1);
    dispatch.pass(1);
    EXPECT_TRUE(dispatch.state().alerts[0].as<message::Alert>()->acknowledged);
    EXPECT_FALSE(dispatch.state().alerts[1].as<message::Alert>()->acknowledged);
}

TEST(Alerts, AreOverOnlyWhenTheirCauseHasGoneAndStayAcknowledged) {
    Dispatch dispatch(ringProject(1));
    const auto stuck = [&] { return *dispatch.state().alerts.at(0).as<message::Alert>(); };
    dispatch.pass(12);
    dispatch.fleet->units[0].paused = true;
    dispatch.pass(30);
    dispatch.mission->acknowledge(1);
    dispatch.mission->pause();
    dispatch.pass(5);
    EXPECT_FALSE(stuck().over) << "it has not moved";
    dispatch.mission->resume();
    dispatch.fleet->units[0].paused = false;
    dispatch.pass(5);
    EXPECT_TRUE(stuck().over);
    EXPECT_TRUE(stuck().acknowledged);
    EXPECT_THAT(alertKinds(dispatch.state()), ElementsAre("stuck"));
}

TEST(FleetState, KeepsALaserScanWhereItWasTakenWhileTheRobotTurns) {
    FleetState state;
    state.addRobots({.robots = {"A"}});
    const auto turnTo = [&](double time, double yaw) { state.apply({"A", time, message::Place{"L1", {{}, yaw}}}); };
    turnTo(0.9, 0.1);
    state.apply({"A", 1, message::Laser{}});
    turnTo(1, 0.2);
    turnTo(1.5, 0.7);
    EXPECT_EQ(state.robots[0].laserPlace->body.pose.yaw, 0.2);
}

TEST(Dispatch, DoesNotStartARobotThatIsNotOnThePlan) {
    Dispatch dispatch(ringProject(1));
    dispatch.mission->cancel();
    dispatch.fleet->units[0].at.position = {-40, 0};
    dispatch.pass(1);
    EXPECT_THAT(errorOf([&] { dispatch.mission->start({}); }), HasSubstr("Robot 1 is over 3 m from every lane"));
}

} // namespace
} // namespace thermarover::test
