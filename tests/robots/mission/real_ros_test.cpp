#include "rosbridge_test.hpp"

#include "thermarover/robot_jobs/aligning.hpp"

#include <QElapsedTimer>
#include <QTcpServer>
#include <QTcpSocket>

namespace thermarover::test {
namespace {

/// A move_base that is at each goal at once, while it is running.
class MoveBase : public Rosbridge {
protected:
    void connectMoveBase(const std::string& options = {}) {
        connectTo({{"/odom", "nav_msgs/Odometry"}}, options);
        bridge->onOperation = [this](const QJsonObject& operation) {
            if (operation["op"] == "publish" && operation["topic"] == "/move_base/goal" && takesGoals) {
                goals.push_back(positionOf(operation["msg"]["goal"]["target_pose"]));
                listed = {QJsonObject{{"goal_id", operation["msg"]["goal_id"]}, {"status", arrives ? 3 : 1}}};
                if (arrives) {
                    at = goals.back();
                }
                bridge->publish("/odom", odometryOf({at}));
                bridge->publish("/move_base/status", {{"status_list", listed}});
            }
        };
        heartbeat.callOnTimeout([this] { bridge->publish("/move_base/status", {{"status_list", listed}}); });
    }

    const FleetState& state() { return run->mission().state(); }

    QJsonArray listed;
    Polyline goals;
    bool takesGoals = true;
    bool arrives = true;
};

TEST_F(MoveBase, ThatRestartsForgetsItsGoalAndMissesTheNextAndTheRoundStillEnds) {
    arrives = false;
    connectMoveBase();
    startAtDock();
    ASSERT_TRUE(until([&] { return !goals.empty(); }));
    listed = {};
    takesGoals = false;
    ASSERT_TRUE(until([&] { return bridge->heard("publish", "/move_base/goal").size() == 2; }));
    takesGoals = true;
    arrives = true;
    ASSERT_TRUE(runUntil(*run, hasEnded));
    EXPECT_EQ(state().count(TaskState::Done), 4U) << alertTexts(state());
}

TEST_F(MoveBase, WithSomeoneElsesGoalIsLeftAloneUntilItIsHandedBack) {
    arrives = false;
    connectMoveBase();
    startAtDock();
    ASSERT_TRUE(until([&] { return !goals.empty(); }));
    listed = {QJsonObject{{"goal_id", QJsonObject{{"id", "/rviz-1"}}}, {"status", 1}}};
    ASSERT_TRUE(until([&] { return robot().status.activity == Activity::TakenOver; }));
    const std::size_t asked = bridge->heard("call_service").size();
    ASSERT_TRUE(until([&] { return bridge->heard("call_service").size() > asked + 2; }))
        << "until its goal has timed out";
    EXPECT_THAT(bridge->heard("publish", "/move_base/cancel"), IsEmpty());
    EXPECT_EQ(goals.size(), 1U);
    listed = {};
    arrives = true;
    run->mission().obey({MissionOrder::Verb::HandBack, "Robot 1"});
    ASSERT_TRUE(runUntil(*run, hasEnded));
    EXPECT_EQ(state().count(TaskState::Done), 4U) << alertTexts(state());
}

TEST_F(MoveBase, WithAMapOfItsOwnIsGivenGoalsAndItsPoseInThatMap) {
    const Pose2 T_plan_map{{7, -3}, radians(90)};
    const std::string floor = project.floors[0].id;
    const std::array pairs{std::pair(Point2{0, 0}, T_plan_map * Point2{0, 0}),
                           std::pair(Point2{10, 2}, T_plan_map * Point2{10, 2})};
    alignByPoints(project, "Robot 1", floor, pairs);
    at = T_plan_map.inverse() * at;
    connectMoveBase();
    startAtDock();
    ASSERT_TRUE(runUntil(*run, hasEnded));
    EXPECT_EQ(state().count(TaskState::Done), 4U) << alertTexts(state());
    const Point2 library = T_plan_map.inverse() * nodeCalled(project.network, "Library").position;
    EXPECT_TRUE(std::ranges::any_of(goals, [&](Point2 goal) { return distance(goal, library) < 1e-6; }));

    run->mission().obey(parseOrder("locate 1 " + floor + " 7,2 180", project.network, state()));
    ASSERT_TRUE(until([&] { return !bridge->heard("publish", "/initialpose").empty(); }));
    const QJsonValue pose = bridge->heard("publish", "/initialpose")[0]["msg"].toObject()["pose"];
    EXPECT_LT(distance(positionOf(pose), {5, 0}), 1e-6);
    EXPECT_NEAR(pose["pose"]["orientation"]["z"].toDouble(), std::sin(radians(45)), 1e-6);
    EXPECT_EQ(pose["covariance"].toArray().size(), 36);
}

TEST_F(Rosbridge, FindsTopicsThatAppearAfterTheBridge) {
    connectTo({{"/rosout", "rosgraph_msgs/Log"}});
    bridge->topics.insert({{"/odometry/filtered", "nav_msgs/Odometry"}, {"/front/scan", "sensor_msgs/LaserScan"}});
    ASSERT_TRUE(until([&] { return !bridge->heard("subscribe", "/front/scan").empty(); }));
    bridge->publish("/odometry/filtered", odometryOf({{3, 4}}));
    EXPECT_TRUE(runUntil(*run, isPlaced));
    EXPECT_EQ(bridge->heard("advertise", "/move_base/goal").size(), 1U);
}

TEST_F(Rosbridge, AnAlertSaysWhenItsLocalisationStops) {
    connectTo(ros2Topics);
    const auto publish = [&](const char* parent, const char* child, int seconds) {
        QJsonObject transform = transformOf(parent, child, {at / 2})["transforms"][0].toObject();
        transform["header"] =
            QJsonObject{{"frame_id", parent}, {"stamp", QJsonObject{{"sec", seconds}, {"nanosec", 0}}}};
        bridge->publish("/tf", {{"transforms", QJsonArray{transform}}});
    };
    for (int seconds = 1; seconds < 12; ++seconds) {
        publish("odom", "base_link", seconds);
        if (seconds < 4) {
            publish("map", "odom", seconds);
        }
    }
    const FleetState& state = run->mission().state();
    ASSERT_TRUE(until([&] { return has(alertKinds(state), "mislocated"); }));
    EXPECT_THAT(errorOf([&] { run->mission().start({}); }), HasSubstr("where it is"));
    publish("map", "odom", 12);
    EXPECT_TRUE(until([&] { return !robot().localisation.lost; }));
}

TEST_F(Rosbridge, DocksByNav2AndConfirmsAStopOnlyWhenThatHasEnded) {
    connectTo(ros2Topics, "?dock=nav2&dock_id=home");
    project.round.tasks.resize(1);
    const auto answer = [&](const QJsonValue& id, int status) {
        bridge->send({{"op", "action_result"},
                      {"id", id},
                      {"result", true},
                      {"status", status},
                      {"values", QJsonObject{{"success", status == 4}}}});
    };
    bridge->onOperation = [&](const QJsonObject& operation) {
        if (operation["op"] == "send_action_goal" && operation["action"] == "/follow_waypoints") {
            at = positionOf(operation["args"]["poses"].toArray().last());
            bridge->publish("/odom", odometryOf({at}));
        }
        if (operation["op"] == "send_action_goal" && operation["action"] != "/dock_robot") {
            answer(operation["id"], 4);
        }
    };
    const auto lastGoal = [&] { return bridge->heard("send_action_goal").back(); };
    startAtDock();
    ASSERT_TRUE(
        until([&] { return !bridge->heard("send_action_goal").empty() && lastGoal()["action"] == "/dock_robot"; }));
    EXPECT_EQ(bridge->heard("send_action_goal").front()["action"], "/undock_robot");
    const QJsonObject docking = lastGoal();
    EXPECT_EQ(docking["args"]["dock_id"], "home");
    run->mission().stopAll();
    ASSERT_TRUE(until([&] { return bridge->heard("cancel_action_goal").size() > 3; }));
    EXPECT_EQ(run->mission().state().mission.phase, MissionPhase::Pausing);
    answer(docking["id"], 5);
    ASSERT_TRUE(until([&] { return run->mission().state().mission.phase == MissionPhase::Paused; }));
    run->mission().resume();
    ASSERT_TRUE(until([&] { return lastGoal()["id"] != docking["id"]; }));
    answer(lastGoal()["id"], 4);
    EXPECT_TRUE(runUntil(*run, hasEnded));
}

TEST_F(Rosbridge, LoadsAFloorsMapBeforeItSaysThatItIsThere) {
    project.network.nodes.push_back({"up", {1, 1}, "L9"});
    connectTo(ros2Topics, "?maps=L9:/maps/nine.yaml");
    bridge->answersServices = false;
    bridge->onOperation = [&](const QJsonObject& call) {
        if (call["service"] == "/map_server/load_map" && call["args"]["map_url"] == "/maps/nine.yaml") {
            EXPECT_THAT(bridge->heard("publish", "/initialpose"), IsEmpty());
            bridge->send({{"op", "service_response"},
                          {"id", call["id"]},
                          {"result", true},
                          {"values", QJsonObject{{"result", 0}}}});
        }
    };
    run->mission().obey({.verb = MissionOrder::Verb::Locate, .robot = "Robot 1", .pose = {"L9", {{1, 1}}}});
    ASSERT_TRUE(until([&] { return !bridge->heard("publish", "/initialpose").empty(); }));
    bridge->publish("/odom", odometryOf({{1, 1}}));
    ASSERT_TRUE(runUntil(*run, isPlaced));
    EXPECT_EQ(robot().place->body.floor, "L9");
}

/// Passes a server's bytes on at a fixed rate, and queues the rest without limit.
class SlowLink : public QTcpServer {
public:
    SlowLink(quint16 port, double bytesPerSecond) {
        listen(QHostAddress::LocalHost);
        connect(this, &QTcpServer::newConnection, this, [this, port] {
            client_ = nextPendingConnection();
            server_.connectToHost(QHostAddress::LocalHost, port);
            connect(client_, &QTcpSocket::readyRead, this, [this] { server_.write(client_->readAll()); });
        });
        timer_.callOnTimeout([this, bytesPerSecond] {
            const auto share = static_cast<qint64>(bytesPerSecond * static_cast<double>(passed_.restart()) / 1000);
            if (client_ != nullptr && server_.isOpen()) {
                client_->write(server_.read(share));
            }
        });
        passed_.start();
        timer_.start(5);
    }

private:
    QTcpSocket server_;
    QTcpSocket* client_ = nullptr;
    QTimer timer_;
    QElapsedTimer passed_;
};

TEST_F(Rosbridge, OnASlowLinkTheLidarGivesWayAndTheDelayIsShown) {
    constexpr double bytesPerSecond = 10e6 / 8;
    bridge = std::make_unique<StandInBridge>(ros2Topics);
    const SlowLink slow(Address::parse(bridge->address()).port, bytesPerSecond);
    run = std::make_unique<MissionRun>(project, MissionSetup{{"ws://127.0.0.1:" + std::to_string(slow.serverPort())}});
    ASSERT_TRUE(runUntil(*run, isConnected));
    const QCborMap cloud = cloudMessageOf(std::vector<Offset3>(100000, {1, 2, 3}), "base_link");
    const double cloudSeconds = static_cast<double>(cloud.toCborValue().toCbor().size()) / bytesPerSecond;
    const auto interval = [&] {
        return bridge->heard("subscribe", "/points").back()["throttle_rate"].toDouble() / 1000;
    };
    ASSERT_TRUE(until([&] { return !bridge->heard("subscribe", "/points").empty(); }));
    ASSERT_LT(interval(), cloudSeconds) << "the link is too slow even for the first rate";
    heartbeat.callOnTimeout([&, sentAt = 0.0]() mutable {
        bridge->publish("/odom", odometryOf({at}));
        if (unixTime() - sentAt >= interval()) {
            sentAt = unixTime();
            bridge->publishCbor("/points", cloud);
        }
    });
    heartbeat.start(20);
    ASSERT_TRUE(until([&] { return robot().delay > leastDelayShown; }));
    ASSERT_TRUE(until([&] { return interval() > 2 * cloudSeconds; }));
    EXPECT_TRUE(until([&] { return robot().delay < 0.3 && robot().cloud; }));
}

} // namespace
} // namespace thermarover::test
