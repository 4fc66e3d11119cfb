#include "gui/monitor/record_slider.hpp"
#include "monitoring_test.hpp"
#include "support/stand_ins/stand_in_servers.hpp"

#include "thermarover/robot_jobs/aligning.hpp"
#include "thermarover/service/client.hpp"

#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QPushButton>
#include <QTimer>

namespace thermarover::test {

TEST_F(Monitoring, ANamedRoundGetsEquipmentAScheduleAndClosedHours) {
    openRing(1);
    press("Ctrl+1");
    onDialog([&](QWidget&) {
        type("Name", "Plant");
        click("OK");
    });
    control<QPushButton>("Rounds")->menu()->actions().front()->trigger();
    EXPECT_THAT(project().round.tasks, IsEmpty());
    click("Mark equipment");
    onDialog([&](QWidget&) {
        type("Name", "Board 1");
        type("Highest (°C)", "60,5");
        click("OK");
    });
    clickAt({9.6, 2.5});
    openTab("Equipment");
    EXPECT_THAT(rowsOf("Equipment"), ElementsAre(AllOf(HasSubstr("Kitchen"), HasSubstr("60.5"), HasSubstr("Yes"))));

    onDialog([&](QWidget&) {
        onDialog([&](QWidget&) {
            click("Sunday");
            click("Add");
        });
        click("Add a start…");
        onDialog([&](QWidget&) {
            choose("Room or door", "Library");
            click("Close it");
        });
        click("Close a room or door…");
        EXPECT_THAT(rowsOf("Starts"), ElementsAre(AllOf(HasSubstr("Plant"), HasSubstr("Mon-Sat 22:00"))));
        EXPECT_THAT(rowsOf("Closed hours"), ElementsAre(HasSubstr("Library")));
        click("Close");
    });
    click("Schedule…");
    choose("Round", "Round");
    EXPECT_EQ(project().round.tasks.size(), 4U);
    map().setFocus();
    press("V");
    clickAt({18, 15.3});
    choose("Priority", "High");
    EXPECT_EQ(project().round.priorityOf(nodeCalled(project().network, "Library").id), Priority::High);
}

TEST_F(Monitoring, OneRobotIsSentOffATaskIsSkippedAndTheHistoryLeadsToTheAlert) {
    openRing(2);
    click("Start the round");
    ASSERT_TRUE(reaches(MissionPhase::Running));
    openTab("Tasks");
    ASSERT_TRUE(shows("Tasks", "Store"));
    clickRow("Tasks", 3);
    click("Skip the task");
    click(awaited("One robot"));
    click("Go to…");
    clickAt({18, 15.3});
    click("Inject the fault");
    choose("Speed", "100×");
    ASSERT_TRUE(pumpUntil([&] { return isOver(fleet().state().mission.phase) && !fleet().state().isAnyOnItsWay(); }));
    EXPECT_GT(fleet().state().robots[0].place->body.pose.position.y, 13);
    click(awaited("Disconnect"));

    bool replayed = false;
    onDialog([&](QWidget&) {
        EXPECT_THAT(rowsOf("Past rounds"), ElementsAre(HasSubstr("3 of 4 tasks done")));
        EXPECT_THAT(rowsOf("What to know of the round"), testing::Contains(HasSubstr("the operator skipped it")));
        EXPECT_EQ(control<QListWidget>("Tasks of the round")->count(), 4);
        click("Replay");
        replayed = true;
    });
    click(awaited("History…"));
    ASSERT_TRUE(pumpUntil([&] { return replayed; }));
    auto* slider = control<gui::RecordSlider>(awaited("Time in the record"));
    choose("Speed", "Paused");
    const double alert = slider->alerts().back().first;
    QTest::mouseClick(slider, Qt::LeftButton, {}, {slider->pixelOf(alert), 3});
    EXPECT_TRUE(pumpUntil([&] { return std::abs(fleet().now() - fleet().traits().recorded->first - alert) < 8; }));
}

TEST_F(Monitoring, ARobotsMapIsAlignedByPointsAndTheConfirmationNamesWhatItCannotReach) {
    StandInBridge bridge(std::map<QString, QString>{{"/odom", "nav_msgs/msg/Odometry"}});
    Project ring = ringProject(1);
    ring.links = {bridge.address()};
    ring.round.robots[0].width = 0.5;
    for (Edge& lane : ring.network.edges) {
        if (distanceToLine({17, 12.9}, lane.path) < 0.2) {
            lane.width = 0.3;
        }
    }
    saveProject(ring, folder / "ring");
    drop(folder / "ring");
    press("Ctrl+2");
    const Pose2 T_plan_map{{3, 1}, radians(-30)};
    Point2 truth;
    QTimer heartbeat;
    heartbeat.callOnTimeout([&] { bridge.publish("/odom", odometryOf({T_plan_map.inverse() * truth})); });
    heartbeat.start(50);
    click(awaited("Connect"));
    click(awaited("One robot"));
    for (const Point2 place : {Point2{19.5, 11.8}, {5, 2.5}}) {
        truth = place;
        ASSERT_TRUE(pumpUntil([&] {
            return fleet().chosen()->place &&
                   distance(T_plan_map * fleet().chosen()->place->body.pose.position, truth) < 1e-6;
        }));
        click("Align by points…");
        clickAt(place);
    }
    EXPECT_TRUE(pumpUntil([&] { return distance(fleet().chosen()->place->body.pose.position, truth) < 0.15; }))
        << message();
    EXPECT_NEAR(alignmentOf(project(), "Robot 1", ring.floors[0].id).yaw, T_plan_map.yaw, radians(1));
    onDialog([&](QWidget& dialog) {
        EXPECT_TRUE(std::ranges::any_of(dialog.findChildren<QLabel*>(), [](const QLabel* label) {
            return label->text().contains("cannot reach 1 task: Library");
        }));
        click("Cancel");
    });
    click("Start the round");
}

TEST_F(Monitoring, TheServiceIsStartedWatchedAndCommandedAndGoesOnWithoutTheWindow) {
    const StandInWebhook hook;
    openRing(1);
    choose("Source", "The service");
    onDialog([&](QWidget&) {
        onDialog([&](QWidget&) {
            type("Name", "Desk");
            type("Address", QString::fromStdString(hook.origin() + "/hook"));
            click("Add");
        });
        click("Add webhook…");
        clickRow("Recipients", 0);
        click("Send a test");
        EXPECT_TRUE(pumpUntil([&] { return control<QLabel>("Result of the test")->text().contains("has taken"); }));
        click("Close");
    });
    click(awaited("Notifications…"));
    press("Ctrl+S");
    onDialog([&](QWidget&) { click("Start the service"); });
    click(awaited("Start the service"));
    const auto ends = qScopeGuard([&] { errorOf([&] { endService(folder / "ring"); }); });
    ASSERT_TRUE(pumpUntil([&] { return fleet().isAttached() && !fleet().state().robots.empty(); })) << message();
    click(awaited("Start the round"));
    ASSERT_TRUE(reaches(MissionPhase::Running));
    click(awaited("Stop watching"));
    click(awaited("Watch the service"));
    ASSERT_TRUE(reaches(MissionPhase::Running));
    press("F8");
    ASSERT_TRUE(reaches(MissionPhase::Paused));
    EXPECT_TRUE(askServiceStatus(folder / "ring").held);
    onDialog([&](QWidget&) { click("End the service"); });
    click(awaited("End the service"));
    EXPECT_FALSE(isServiceRunning(folder / "ring"));
}

} // namespace thermarover::test
