#include "rosbridge_test.hpp"

#include "thermarover/building_jobs/marking.hpp"
#include "thermarover/simulated_driving/driving.hpp"

#include <QJsonDocument>

namespace thermarover::test {
namespace {

TEST_F(Rosbridge, FindsTopicsAndDecodesJsonCborAndFragments) {
    connectTo(ros2Topics);
    bridge->publish("/tf_static", transformOf("base_link", "laser", {{0.2, 0}, radians(180)}, 0.3));
    bridge->publish("/tf", transformOf("map", "odom", {{10, 0}, radians(90)}));
    bridge->publish("/tf", transformOf("/odom", "base_link", {{2, 1}, 0}));
    QCborMap laser = QCborMap::fromJsonObject({{"header", QJsonObject{{"frame_id", "laser"}}},
                                               {"angle_min", 0},
                                               {"angle_increment", radians(90)},
                                               {"range_min", 0.1},
                                               {"range_max", 8}});
    const std::array<float, 4> ranges{1, INFINITY, NAN, 2};
    laser[QString("ranges")] =
        QCborValue(QCborTag{85}, QByteArray(reinterpret_cast<const char*>(ranges.data()), sizeof(ranges)));
    bridge->publishCbor("/scan", laser);
    bridge->publishCbor("/points", cloudMessageOf({{1, 0, 0}, {NAN, 0, 0}}, "laser"));
    bridge->publish("/image", {{"width", 1},
                               {"height", 2},
                               {"step", 4},
                               {"encoding", "bgr8"},
                               {"data", QString(QByteArray("\1\2\3.\4\5\6.").toBase64())}});
    bridge->publish("/battery", {{"percentage", 87}, {"power_supply_status", 1}});
    bridge->publish("/air/humidity", {{"relative_humidity", 0.45}});
    const QString whole = R"({"op": "publish", "topic": "/air/temperature", "msg": {"temperature": 21.5}})";
    bridge->send({{"op", "fragment"}, {"id", 7}, {"num", 1}, {"total", 2}, {"data", whole.mid(30)}});
    bridge->send({{"op", "fragment"}, {"id", 7}, {"num", 0}, {"total", 2}, {"data", whole.left(30)}});
    ASSERT_TRUE(until([&] { return robot().readings.size() == 2; }));

    EXPECT_LT(distance(robot().place->body.pose.position, {9, 2}), 1e-9);
    EXPECT_NEAR(robot().place->body.pose.yaw, radians(90), 1e-9);
    ASSERT_EQ(robot().laser->body.points.size(), 2U);
    EXPECT_LT(distance(robot().laser->body.points[1], {0.2, 2}), 1e-6);
    EXPECT_THAT(
        robot().cloud->body.points->offsets,
        ElementsAre(ElementsAre(testing::FloatEq(-0.8F), testing::FloatNear(0, 1e-6F), testing::FloatEq(0.3F))));
    EXPECT_THAT(*robot().picture->body.pixels, ElementsAre(3, 2, 1, 6, 5, 4));
    EXPECT_TRUE(robot().battery->body.charging && robot().battery->body.charge == 0.87);
    EXPECT_EQ(robot().readings.at(Quantity::Humidity).back().second, 45);
    EXPECT_EQ(robot().readings.at(Quantity::Temperature).back().second, 21.5);
    EXPECT_EQ(bridge->heard("subscribe", "/points").at(0)["compression"], "cbor");
    EXPECT_THAT(bridge->heard("subscribe", "/goal_pose"), IsEmpty()) << "a goal is not the robot's position";
    EXPECT_THAT(bridge->heard("publish"), IsEmpty()) << "watching sends nothing";
}

TEST_F(Rosbridge, CountsAndSkipsBadMessages) {
    connectTo(ros2Topics);
    bridge->sendText("{\"op\": ");
    bridge->sendText(QString(100000, '['));
    bridge->sendBytes(QByteArray(100000, '\x81'));
    bridge->publish("/odom", {{"pose", 3}});
    bridge->publish("/air/temperature", {{"temperature", QJsonValue()}});
    bridge->publish("/air/temperature", {{"temperature", -9999}});
    bridge->publish("/image",
                    {{"width", 30000}, {"height", 30000}, {"step", 30000}, {"encoding", "mono8"}, {"data", "AAAA"}});
    QCborMap cloud = cloudMessageOf({{1, 2, 3}}, "");
    cloud[QString("width")] = 1'000'000'000;
    bridge->publishCbor("/points", cloud);
    bridge->publish("/odom", odometryOf({{3, 4}}));
    ASSERT_TRUE(runUntil(*run, isPlaced));
    EXPECT_EQ(robot().badMessages, 8U);
    EXPECT_TRUE(robot().readings.empty() && !robot().cloud && !robot().picture);
}

TEST_F(Rosbridge, RunsARoundOnNav2AndBelievesOnlyItsStatus) {
    connectTo(ros2Topics);
    int goals = 0;
    bridge->onOperation = [&](const QJsonObject& operation) {
        if (operation["op"] != "send_action_goal") {
            return;
        }
        EXPECT_EQ(operation["action_type"], "nav2_msgs/action/FollowWaypoints");
        const QJsonArray poses = operation["args"]["poses"].toArray();
        // The way into the library is aborted, and that into the store "succeeds" with its last waypoint missed.
        const Point2 end = positionOf(poses.last());
        const bool library = end.y > 13 && end.x > 11;
        const bool store = end.y > 13 && end.x < 11;
        if (!library && !store) {
            at = end;
        }
        ++goals;
        bridge->publish("/odom", odometryOf({at}));
        QJsonArray missed;
        if (store) {
            missed.append(QJsonObject{{"index", poses.size() - 1}});
        }
        constexpr int succeeded = 4;
        constexpr int aborted = 6;
        bridge->send({{"op", "action_result"},
                      {"id", operation["id"]},
                      {"result", true},
                      {"status", library ? aborted : succeeded},
                      {"values", QJsonObject{{"missed_waypoints", missed}}}});
    };
    startAtDock();
    ASSERT_TRUE(runUntil(*run, hasEnded));
    for (const Message& each : run->mission().state().tasks) {
        const message::Task& task = *each.as<message::Task>();
        EXPECT_EQ(task.state == TaskState::Done, task.name == "Kitchen" || task.name == "Office")
            << task.name << alertTexts(run->mission().state());
    }
    EXPECT_GT(goals, 8);
}

TEST_F(Rosbridge, RunsARoundOnMoveBaseAPoseAtATime) {
    connectTo({{"/r1/odom", "nav_msgs/Odometry"}, {"/odom", "nav_msgs/Odometry"}}, "?namespace=r1&odometry=/odom");
    bridge->onOperation = [&](const QJsonObject& operation) {
        if (operation["op"] == "publish" && operation["topic"] == "/r1/move_base/goal") {
            at = positionOf(operation["msg"]["goal"]["target_pose"]);
            bridge->publish("/odom", odometryOf({at}));
            bridge->publish("/r1/move_base/result",
                            {{"status", QJsonObject{{"goal_id", operation["msg"]["goal_id"]}, {"status", 3}}}});
        }
    };
    startAtDock();
    ASSERT_TRUE(runUntil(*run, hasEnded));
    EXPECT_EQ(run->mission().state().count(TaskState::Done), 4U) << alertTexts(run->mission().state());
    EXPECT_EQ(bridge->heard("advertise", "/r1/move_base/goal").size(), 1U);
}

TEST_F(Rosbridge, GoesOnWithANewGoalAfterAPauseOrADropAndCancelsOnLeaving) {
    connectTo(ros2Topics);
    bridge->onOperation = [&](const QJsonObject& operation) {
        bridge->send({{"op", "action_feedback"}, {"id", operation["id"]}});
    };
    const auto hasGoals = [&](std::size_t count) {
        return until([&] { return bridge->heard("send_action_goal").size() >= count; });
    };
    startAtDock();
    ASSERT_TRUE(hasGoals(1));
    run->mission().pause();
    ASSERT_TRUE(until([&] { return run->mission().state().mission.phase == MissionPhase::Paused; }));
    run->mission().resume();
    ASSERT_TRUE(hasGoals(2));
    const std::size_t callsBefore = bridge->heard("call_service").size();
    bridge->hangUp();
    ASSERT_TRUE(hasGoals(3));
    const auto calls = bridge->heard("call_service");
    const bool hasCancelledAll =
        std::ranges::any_of(std::span(calls).subspan(callsBefore), [](const QJsonObject& call) {
            return call["service"] == "/follow_waypoints/_action/cancel_goal";
        });

    const auto goals = bridge->heard("send_action_goal");
    EXPECT_EQ(std::set({goals[0]["id"].toString(), goals[1]["id"].toString(), goals[2]["id"].toString()}).size(),
              goals.size());
    EXPECT_TRUE(hasCancelledAll) << "the goal from before the drop";
    run.reset();
    EXPECT_TRUE(pumpUntil([&] { return bridge->heard("cancel_action_goal").back()["id"] == goals[2]["id"]; }));
}

TEST_F(Rosbridge, AStopIsRepeatedAndAlarmedUntilTheRobotAnswers) {
    connectTo(ros2Topics);
    startAtDock();
    ASSERT_TRUE(until([&] { return bridge->heard("send_action_goal").size() == 1; }));
    bridge->answersServices = false;
    run->mission().stopAll();
    const FleetState& state = run->mission().state();
    ASSERT_TRUE(until([&] { return has(alertKinds(state), "unconfirmed"); }));
    EXPECT_EQ(state.mission.phase, MissionPhase::Pausing);
    EXPECT_GT(bridge->heard("cancel_action_goal").size(), 3U);
    bridge->answersServices = true;
    ASSERT_TRUE(until([&] { return state.mission.phase == MissionPhase::Paused; }));
    EXPECT_EQ(state.newAlerts(), 0U) << alertTexts(state);
    heartbeat.callOnTimeout([this] { at.x += 0.02; });
    EXPECT_TRUE(until([&] { return has(alertKinds(state), "moving"); }));
}

TEST_F(Rosbridge, TriggersACameraThatSendsNothingByItselfAndReadsCarbonDioxide) {
    connectTo({{"/odom", "nav_msgs/msg/Odometry"},
               {"/thermal/image_raw", "sensor_msgs/msg/Image"},
               {"/co2", "std_msgs/msg/Float32"}},
              "?trigger=/thermal/shoot");
    EXPECT_TRUE(until([&] {
        const auto calls = bridge->heard("call_service");
        return std::ranges::any_of(calls, [](const QJsonObject& call) { return call["service"] == "/thermal/shoot"; });
    }));
    bridge->publish("/co2", {{"data", 812}});
    ASSERT_TRUE(until([&] { return !robot().readings.empty(); }));
    EXPECT_EQ(robot().readings.at(Quantity::CarbonDioxide).back().second, 812);
}

TEST_F(Rosbridge, ARoundOfPanoramasDoesNotBeginWithoutThermograms) {
    setAction(project.round, TaskAction::Panorama);
    connectTo(ros2Topics);
    EXPECT_THAT(errorOf([&] { startAtDock(); }), AllOf(HasSubstr("cannot take thermograms"), HasSubstr("thermal")));
    run->close();
    EXPECT_THAT(bridge->heard("send_action_goal"), IsEmpty());
}

TEST_F(Rosbridge, SteersByTheMarkersOnlyWhileItsDataAreFresh) {
    Warnings none;
    project.markers = neededMarkers(project, none);
    connectTo(ros2Topics, "?steer=/cmd_vel");
    const RobotCamera camera = usualRobotCamera(Mounting::Ceiling);
    const Pose2 truth{at + Point2{0.2, -0.1}, 2.5};
    const auto greys = renderedMarkers(project.markers.markers, project.markerOptions, camera, truth, 1);
    bridge->publish("/camera_info",
                    {{"k", QJsonArray{camera.lens.fx, 0, camera.lens.cx, 0, camera.lens.fy, camera.lens.cy, 0, 0, 1}},
                     {"d", QJsonArray()}});
    heartbeat.callOnTimeout([&] {
        bridge->publish("/odom", odometryOf({{100, 100}, 1}));
        bridge->publish("/scan", {{"angle_min", 0}, {"angle_increment", 0.1}, {"ranges", QJsonArray{QJsonValue()}}});
        bridge->publish(
            "/image",
            {{"width", 640},
             {"height", 480},
             {"step", 640},
             {"encoding", "mono8"},
             {"data",
              QString(QByteArray(reinterpret_cast<const char*>(greys.values().data()), greys.size()).toBase64())}});
    });
    heartbeat.start(100);
    ASSERT_TRUE(runUntil(*run, isPlaced));
    EXPECT_LT(distance(robot().place->body.pose.position, truth.position), 0.05);
    EXPECT_NEAR(std::remainder(robot().place->body.pose.yaw - truth.yaw, radians(360)), 0, 0.03);

    const auto turnRate = [&] {
        const auto sent = bridge->heard("publish", "/cmd_vel");
        if (sent.empty()) {
            return 0.0;
        }
        return sent.back()["msg"]["angular"]["z"].toDouble();
    };
    run->mission().start({});
    ASSERT_TRUE(until([&] { return turnRate() != 0; }));
    EXPECT_LT(turnRate(), 0) << "the door is to its right";
    heartbeat.stop();
    EXPECT_TRUE(until([&] { return turnRate() == 0; }));
}

TEST_F(Rosbridge, TrustsACertificateOnlyIfItsAuthorityIsGiven) {
    const ScratchFolder folder;
    makeCertificate(folder / "robot");
    const StandInBridge secure(ros2Topics, folder / "robot.pem", folder / "robot.key");
    Address address = Address::parse(secure.address());
    EXPECT_THAT(errorOf([&] { providerFor(address).discover(address, {}); }), HasSubstr("certificate"));
    address.setOption("ca", folder / "robot.pem");
    const auto topics = providerFor(address).discover(address, {});
    const auto temperature =
        std::find_if(topics.begin(), topics.end(), [](const TopicChoice& each) { return each.role == "temperature"; });
    EXPECT_THAT(temperature->offered, ElementsAre("/air/temperature", "/imu/t"));
}

} // namespace
} // namespace thermarover::test
