#include "dispatch.hpp"

namespace thermarover::test {
namespace {

using testing::Pair;

TEST(OneRobot, IsSentSomewhereWhileTheOtherDoesAllAndThenGoesToItsDock) {
    Dispatch dispatch(ringProject(2));
    dispatch.pass(5);
    dispatch.order("go robot 1 to Library");
    dispatch.finish();
    dispatch.pass(100);
    EXPECT_EQ(dispatch.roomOf(0), "Library");
    EXPECT_TRUE(dispatch.state().robots[0].status.takenOut);
    EXPECT_EQ(dispatch.state().count(TaskState::Done), 4U);
    EXPECT_THAT(dispatch.state().tasks, testing::Each(testing::Field(&Message::robot, "Robot 2")));

    dispatch.mission->start({});
    dispatch.pass(1);
    dispatch.finish();
    EXPECT_EQ(dispatch.roomOf(0), "Library") << "it stays out until it is handed back";
    dispatch.order("dock 1");
    dispatch.pass(100);
    EXPECT_TRUE(dispatch.isDocked(0));
    dispatch.order("hand-back 1");
    dispatch.pass(1);
    EXPECT_FALSE(dispatch.state().robots[0].status.takenOut);
}

TEST(OneRobot, OnAnErrandIsStoppedByStopAllAndByCancel) {
    for (const char* halt : {"stop", "cancel", "pause"}) {
        Dispatch dispatch(ringProject(1));
        dispatch.finish();
        dispatch.order("go 1 Library");
        dispatch.pass(8);
        dispatch.order(halt);
        const Waypoint stood = dispatch.fleet->units[0].at;
        dispatch.pass(100);
        EXPECT_EQ(dispatch.fleet->units[0].at, stood) << halt;
    }
}

TEST(OneRobot, StaysPausedWhenTheOthersResume) {
    Dispatch dispatch(ringProject(2));
    dispatch.pass(20);
    dispatch.order("pause Robot 2");
    dispatch.order("pause");
    dispatch.pass(5);
    const Waypoint stood = dispatch.fleet->units[1].at;
    dispatch.order("resume");
    dispatch.pass(300);
    EXPECT_EQ(dispatch.fleet->units[1].at, stood);
    EXPECT_TRUE(dispatch.isDocked(0));
    dispatch.order("resume 2");
    dispatch.finish();
    EXPECT_EQ(dispatch.state().count(TaskState::Done), 4U);
}

TEST(OneRobot, ThatAPersonTakesOverGetsNoOrderUntilItIsHandedBack) {
    Dispatch dispatch(ringProject(1), {.rounds = 0, .period = 400});
    PerfectFleet::Unit& unit = dispatch.fleet->units[0];
    dispatch.pass(12);
    unit.drive.reset();
    dispatch.fleet->news.push_back(
        {unit.name, dispatch.now, message::Control{true, "someone else has given it a goal"}});
    const int orders = unit.orders;
    dispatch.pass(900);
    EXPECT_EQ(unit.orders, orders);
    EXPECT_EQ(dispatch.state().robots[0].status.activity, Activity::TakenOver);
    EXPECT_THAT(errorOf([&] { dispatch.order("go 1 Kitchen"); }), HasSubstr("taken over"));
    dispatch.order("hand-back 1");
    dispatch.pass(250);
    EXPECT_EQ(dispatch.state().count(TaskState::Done), 4U) << alertTexts(dispatch.state());
}

TEST(OneTask, IsSkippedAndRetried) {
    for (const bool retries : {false, true}) {
        Dispatch dispatch(ringProject(1));
        dispatch.order("skip library");
        dispatch.pass(40);
        if (retries) {
            dispatch.order("retry Library");
        }
        dispatch.finish();
        EXPECT_EQ(testing::Value(dispatch.done(), Contains(Pair("Library", testing::_))), retries);
        EXPECT_EQ(dispatch.state().count(TaskState::Missed), retries ? 0U : 1U);
    }
}

TEST(Orders, ThatCannotBeMeantSayWhy) {
    Dispatch dispatch(ringProject(2));
    for (const auto& [typed, cause] : std::map<std::string, std::string>{{"fly", "not an order"},
                                                                         {"pause Robot 21", "no robot"},
                                                                         {"take-out", "no robot"},
                                                                         {"go 1 Moon", "Moon"},
                                                                         {"skip Dock", "not a task"},
                                                                         {"locate 1 here", "a point and a heading"},
                                                                         {"dock 1 2", "too much"},
                                                                         {"acknowledge x", "number"}}) {
        EXPECT_THAT(errorOf([&] { dispatch.order(typed); }), HasSubstr(cause)) << typed;
    }
}

TEST(Docking, UndocksBeforeItDrivesAndDocksAtTheEnd) {
    Dispatch dispatch(ringProject(1), {.rounds = 2, .period = 300}, {}, [](PerfectFleet& fleet) {
        fleet.docks = true;
        fleet.units[0].docked = true;
    });
    dispatch.pass(30);
    EXPECT_FALSE(dispatch.fleet->units[0].docked);
    dispatch.finish();
    EXPECT_TRUE(dispatch.fleet->units[0].docked);
    EXPECT_EQ(dispatch.done().size(), 8U);
    EXPECT_EQ(alertTexts(dispatch.state()), "");
}

TEST(Docking, ThatFailsIsAnAlert) {
    Dispatch dispatch(ringProject(1), {}, {}, [](PerfectFleet& fleet) { fleet.docks = true; });
    PerfectFleet::Unit& unit = dispatch.fleet->units[0];
    dispatch.finish([&] {
        if (unit.drive && unit.drive->manoeuvre == DockAction::Dock) {
            unit.failsWith = GoalEnd::Failed;
        }
    });
    EXPECT_THAT(alertTexts(dispatch.state()), HasSubstr("cannot dock"));
}

TEST(Aborts, InTheOnlyDoorwayAreWaitedOut) {
    // Someone who stands there for a moment, and a trolley that stands there until the later try.
    for (const auto& [seconds, alerts] :
         std::map<double, std::vector<std::string>>{{12, {}}, {100, {"blocked", "missed"}}}) {
        Dispatch dispatch(ringProject(1));
        PerfectFleet::Unit& unit = dispatch.fleet->units[0];
        unit.failsWith = GoalEnd::Failed;
        const Waypoint dock = unit.at;
        for (const double until = dispatch.now + seconds; dispatch.now < until; unit.at = dock) {
            dispatch.pass(0.5);
        }
        unit.failsWith.reset();
        dispatch.finish();
        EXPECT_EQ(dispatch.state().count(TaskState::Done), 4U) << alertTexts(dispatch.state());
        EXPECT_THAT(alertKinds(dispatch.state()), testing::IsSupersetOf(alerts));
        EXPECT_EQ(has(alertKinds(dispatch.state()), "blocked"), !alerts.empty());
    }
}

} // namespace
} // namespace thermarover::test
