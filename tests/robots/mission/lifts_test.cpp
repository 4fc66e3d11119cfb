#include "dispatch.hpp"
#include "support/common/buildings.hpp"

#include "thermarover/network/controllers.hpp"
#include "thermarover/sample_project/sample_project.hpp"
#include "thermarover/simulated_fleet/simulated_fleet.hpp"

#include <QTimer>

namespace thermarover::test {
namespace {

/// Three floors with a lift at x = 10. The dock is on the first, and the task is behind a door on the third.
Project tower() {
    Project project{.network = networkOf({{"dock", {0, 0}},
                                          {"hall1", {8, 0}},
                                          {"car1", {10, 0}},
                                          {"car2", {10, 0}},
                                          {"car3", {10, 0}},
                                          {"hall3", {8, 0}},
                                          {"plant", {4, 0}}},
                                         {{"dock", "hall1"},
                                          {"hall1", "car1"},
                                          {"car1", "car2"},
                                          {"car2", "car3"},
                                          {"car3", "hall3"},
                                          {"hall3", "plant"}})};
    Network& network = project.network;
    for (const auto& [node, floor] : std::map<std::string, std::string>{{"dock", "L1"},
                                                                        {"hall1", "L1"},
                                                                        {"car1", "L1"},
                                                                        {"car2", "L2"},
                                                                        {"car3", "L3"},
                                                                        {"hall3", "L3"},
                                                                        {"plant", "L3"}}) {
        nodeOf(network, node).floor = floor;
    }
    network.edges[2].kind = network.edges[3].kind = EdgeKind::Elevator;
    network.edges[2].length = network.edges[3].length = 3;
    network.edges[5].kind = EdgeKind::Door;
    setControllerName(network, network.edges[3], "Lift A");
    setControllerName(network, network.edges[5], "Plant door");
    project.round.depot = "dock";
    project.round.tasks = {"plant"};
    setFleetSize(project.round, 1);
    return project;
}

/// Simulated lifts and doors that note what stands open.
class WatchedFacilities : public Facilities {
public:
    explicit WatchedFacilities(std::vector<std::string> broken = {})
        : own_(simulateFacilities(20, std::move(broken))) {}

    PassageState request(const std::string& robot, const Passage& passage, double now) override {
        const PassageState state = own_->request(robot, passage, now);
        const std::string asked = passage.name + " " + passage.floor;
        open = state == PassageState::Open ? asked : "";
        if (requests.empty() || requests.back() != asked) {
            requests.push_back(asked);
        }
        return state;
    }

    void release(const std::string& robot, const Passage& passage) override {
        own_->release(robot, passage);
        open.clear();
        requests.emplace_back("release");
    }

    std::string open;
    std::vector<std::string> requests;

private:
    std::unique_ptr<Facilities> own_;
};

void cannotRide(PerfectFleet& fleet) {
    fleet.ridesByItself = false;
}

TEST(Lifts, ARobotDrivesThroughOnlyWhatIsOpenAndGetsTheNewFloorsMap) {
    auto facilities = std::make_unique<WatchedFacilities>();
    const WatchedFacilities& watched = *facilities;
    Dispatch dispatch(tower(), {}, std::move(facilities), cannotRide);
    dispatch.finish([&] {
        const auto& [floor, position] = dispatch.fleet->units[0].at;
        if (position.x > 8.3 && position.x < 9.7) {
            ASSERT_EQ(watched.open, "Lift A " + floor);
        } else if (floor == "L3" && position.x > 4.3 && position.x < 7.7) {
            ASSERT_EQ(watched.open, "Plant door ");
        }
    });
    EXPECT_EQ(dispatch.done().size(), 1U) << alertTexts(dispatch.state());
    EXPECT_THAT(watched.requests, ElementsAre("Lift A L1", "Lift A L3", "release", "Plant door ", "release",
                                              "Plant door ", "release", "Lift A L3", "Lift A L1", "release"));
    EXPECT_EQ(dispatch.fleet->units[0].at, (Waypoint{"L1", {0, 0}}));
}

TEST(Lifts, OneThatIsOutOfServiceIsReportedAndTheRobotComesHome) {
    Dispatch dispatch(tower(), {}, std::make_unique<WatchedFacilities>(std::vector<std::string>{"Lift A"}), cannotRide);
    dispatch.finish([&] { ASSERT_LT(dispatch.fleet->units[0].at.position.x, 8.3); });
    EXPECT_THAT(alertTexts(dispatch.state()), HasSubstr("is out of service"));
    EXPECT_EQ(dispatch.state().count(TaskState::Missed), 1U);
    EXPECT_TRUE(dispatch.isDocked(0));
}

TEST(Lifts, WithoutAControllerTheirTasksAreNamedBeforeTheStart) {
    const Dispatch without(tower(), {}, {}, cannotRide);
    EXPECT_THAT(without.mission->describeUnreachable(), ElementsAre(HasSubstr("Robot 1 cannot reach 1 task: plant")));
    const Dispatch with(tower(), {}, simulateFacilities(20), cannotRide);
    EXPECT_THAT(with.mission->describeUnreachable(), IsEmpty());
}

TEST(Lifts, OpenRmfIsAskedInItsOwnMessagesAndBelievedOnlyForOurSession) {
    StandInBridge bridge({});
    const Address address = Address::parse(bridge.address());
    const auto facilities = providerFor(address).openFacilities({address});
    const Passage lift{Passage::Kind::Lift, "Lift A", "L3"};
    QJsonObject state{{"lift_name", "Lift A"}, {"current_floor", "L3"}, {"door_state", 2},
                      {"motion_state", 0},     {"current_mode", 2},     {"session_id", "another fleet"}};
    QTimer adapter;
    adapter.callOnTimeout([&] { bridge.publish("/lift_states", state); });
    adapter.start(20);
    const auto requests = [&] { return bridge.heard("publish", "/adapter_lift_requests"); };
    ASSERT_TRUE(pumpUntil([&] { return requests().size() > 1; },
                          [&] { ASSERT_EQ(facilities->request("Ada", lift, 0), PassageState::Waiting); }));
    const QJsonObject request = requests().back()["msg"].toObject();
    EXPECT_THAT(request.keys(), UnorderedElementsAre("lift_name", "request_time", "session_id", "request_type",
                                                     "destination_floor", "door_state"));
    EXPECT_TRUE(request["request_type"] == 1 && request["destination_floor"] == "L3");
    state["session_id"] = request["session_id"];
    ASSERT_TRUE(pumpUntil([&] { return facilities->request("Ada", lift, 0) == PassageState::Open; }));
    state["current_mode"] = 3;
    ASSERT_TRUE(pumpUntil([&] { return facilities->request("Ada", lift, 0) == PassageState::OutOfService; }))
        << "in a fire";
    facilities->release("Ada", lift);
    EXPECT_TRUE(pumpUntil([&] { return requests().back()["msg"].toObject()["request_type"] == 0; }));
}

TEST(Simulation, RobotsTakeTheSimulatedLiftInTurnAndNeverOverlap) {
    Project project = makeSampleProject({.timeLimit = 0.2});
    setControllerName(project.network, *std::ranges::find(project.network.edges, EdgeKind::Elevator, &Edge::kind),
                      "Lift");
    project.facilities = "mqtt://127.0.0.1:1/never-asked";
    setAction(project.round, TaskAction::None);
    std::erase_if(project.round.tasks, [count = 0](const std::string&) mutable { return ++count % 3 != 0; });
    setFleetSize(project.round, 4);
    project.round.objective = Objective::Longest;
    project.allocation.reset();
    MissionRun run(project, {{"sim:?people=0&lidar=no"}});
    run.setSpeed(infinity);
    run.advance();
    run.start({});
    const FleetState& state = run.mission().state();
    double least = infinity;
    bool rode = false;
    for (const double limit = run.now() + 2000; !hasEnded(state) && run.now() < limit; run.advance()) {
        for (const RobotState& one : state.robots) {
            rode = rode || one.status.activity == Activity::Waiting;
            for (const RobotState& other : std::span(state.robots).first(&one - state.robots.data())) {
                if (one.place->body.floor == other.place->body.floor) {
                    least = std::min(least, distance(one.place->body.pose.position, other.place->body.pose.position));
                }
            }
        }
    }
    EXPECT_EQ(state.count(TaskState::Done), project.round.tasks.size()) << alertTexts(state);
    EXPECT_TRUE(rode);
    // They are 0.55 m wide, and each knows its place to about a decimetre.
    EXPECT_GT(least, 0.35);
}

} // namespace
} // namespace thermarover::test
