#include "missions.hpp"

#include "thermarover/sample_project/sample_project.hpp"

namespace thermarover::test {
namespace {

FleetState simulate(
    const Project& project, const std::string& address,
    const std::function<void(const Message&)>& watch = [](const Message&) {}) {
    MissionRun run(project, {{address}});
    run.setSpeed(infinity);
    run.advance();
    run.start(project.missionOptions);
    const double limit = run.now() + 3000;
    while (!hasEnded(run.mission().state()) && run.now() < limit) {
        for (const Message& each : run.advance()) {
            watch(each);
        }
    }
    EXPECT_TRUE(hasEnded(run.mission().state()));
    return run.mission().state();
}

struct FaultCase {
    const char* fault;
    std::vector<std::string> alerts;
    std::size_t badMessages = 0;
};

class Faults : public testing::TestWithParam<FaultCase> {};

TEST_P(Faults, LeaveNoTaskUndone) {
    const FleetState state = simulate(ringProject(2), std::string("sim:?people=0&fault=") + GetParam().fault + "@16");
    EXPECT_EQ(state.count(TaskState::Done), 4U) << alertTexts(state);
    EXPECT_EQ(alertKinds(state), GetParam().alerts) << alertTexts(state);
    EXPECT_EQ(state.badMessages(), GetParam().badMessages);
}

INSTANTIATE_TEST_SUITE_P(Named, Faults,
                         testing::Values(FaultCase{"link-drop", {"silent", "lost", "unconfirmed"}},
                                         FaultCase{"delay", {"slow-link"}}, FaultCase{"bad-message", {}, 2},
                                         FaultCase{"hidden-marker", {}},
                                         FaultCase{"blocked-corridor", {"stuck", "blocked"}},
                                         FaultCase{"flat-battery", {"low-battery", "lost"}}));

TEST(Simulation, ASteeredRobotStandsStillWhileItsDataAreLate) {
    std::vector<double> moves; // The times at which it has moved.
    std::optional<double> began;
    std::optional<Pose2> last;
    simulate(ringProject(1), "sim:?people=0&fault=delay@16", [&](const Message& each) {
        if (const auto* wheels = each.as<message::Odometry>()) {
            if (last && *last != wheels->pose) {
                moves.push_back(each.time);
            }
            began = began.value_or(each.time);
            last = wheels->pose;
        }
    });
    const auto movingIn = [&](double from, double until) {
        return std::ranges::count_if(moves,
                                     [&](double time) { return time >= *began + from && time <= *began + until; });
    };
    EXPECT_GT(movingIn(14, 16), 15);
    EXPECT_EQ(movingIn(17.2, 28), 0);
    EXPECT_GT(movingIn(31, 33), 15);
}

TEST(Simulation, TheOnlyRobotsTasksAreReportedWhenItsBatteryDies) {
    const FleetState state = simulate(ringProject(1), "sim:?fault=flat-battery@5");
    EXPECT_EQ(state.count(TaskState::Missed), 4U);
    EXPECT_THAT(alertTexts(state), HasSubstr("No robot is left"));
}

TEST(Simulation, AHotRoomIsReportedOnceThoughPeopleGetInTheWay) {
    Project project = ringProject(1);
    project.missionOptions.limits = {{Quantity::Temperature, {0, 10}}};
    const FleetState state = simulate(project, "sim:?people=6");
    EXPECT_EQ(state.count(TaskState::Done), 4U) << alertTexts(state);
    const std::string texts = alertTexts(state);
    EXPECT_THAT(texts, HasSubstr("Temperature in Dock is"));
    EXPECT_EQ(texts.find("in Dock"), texts.rfind("in Dock"));
}

TEST(Simulation, TwoRobotsShareTheSampleBuildingsLift) {
    Project project = makeSampleProject({.timeLimit = 0.2});
    project.round.tasks = {nodeCalled(project.network, "Studio").id, nodeCalled(project.network, "Director").id};
    project.round.taskTime = 300;
    project.allocation.reset();
    setFleetSize(project.round, 2);
    std::set<std::string> upstairs;
    const FleetState state = simulate(project, "sim:", [&](const Message& each) {
        if (const auto* place = each.as<message::Place>(); place != nullptr && place->floor == "L2") {
            upstairs.insert(each.robot);
        }
    });
    EXPECT_EQ(state.count(TaskState::Done), 2U) << alertTexts(state);
    EXPECT_EQ(upstairs.size(), 2U);
}

TEST(Addresses, AreRefusedWithTheirCauseAndNeverRepeatAPassword) {
    const Project project = ringProject(1);
    for (const auto& [address, cause] :
         std::map<std::string, std::string>{{"mqtt://ann:s3cret@127.0.0.1/A/B", "must not hold a password"},
                                            {"mqtt://127.0.0.1/A/B?password=s3cret", "must not hold a password"},
                                            {"mqtt://ann:s3cret#1@127.0.0.1/A/B", "not the address"},
                                            {"ann:s3cret@127.0.0.1", "not known"},
                                            {"mqtt://127.0.0.1", "names no broker and vehicle"},
                                            {"ws://127.0.0.1:1?lasre=/scan", "no option \"lasre\""},
                                            {"sim:?fault=fire", "link-drop"},
                                            {"sim:?fault=delay@5:2", "1 robot"},
                                            {"ws://127.0.0.1:1?floor=L9", "no floor"},
                                            {"replay:gone.sqlite", "no such file"}}) {
        EXPECT_THAT(errorOf([&, text = address] { MissionRun(project, {{text}}); }),
                    AllOf(HasSubstr(cause), Not(HasSubstr("s3cret"))))
            << address;
    }
    Address address = Address::parse("wss://robot:1/bridge?laser=/a");
    address.setOption("name", "R&D 100% =ü#");
    EXPECT_EQ(Address::parse(address.text()).options, address.options);
}

} // namespace
} // namespace thermarover::test
