#include "monitoring_test.hpp"

#include "gui/widgets/common/form.hpp"
#include "support/common/lidar.hpp"
#include "support/stand_ins/stand_in_bridge.hpp"

#include "thermarover/project/project_store.hpp"

#include <QApplication>
#include <QLabel>
#include <QTabWidget>
#include <QTest>

namespace thermarover::test {
namespace {

TEST_F(Monitoring, ASimulatedRoundLosesARobotIsReplayedAndGoesToAnalyse) {
    openRing(2);
    click("Start the round");
    ASSERT_TRUE(reaches(MissionPhase::Running));
    click("Stop all");
    ASSERT_TRUE(reaches(MissionPhase::Paused));
    click(awaited("Resume"));
    ASSERT_TRUE(reaches(MissionPhase::Running));
    choose(awaited("Speed"), "100×");
    ASSERT_TRUE(shows("Robots", "Robot 1|Driving|Corridor"));
    choose(awaited("Fault"), "Flat battery");
    click("Inject the fault");
    ASSERT_TRUE(reaches(MissionPhase::Finished));
    openTab("Tasks");
    EXPECT_THAT(rowsOf("Tasks"), testing::Each(testing::EndsWith("|Done")));
    control<QTabWidget>("Mission details")->setCurrentIndex(2);
    EXPECT_TRUE(shows("Alerts", "New|Robot 1 is out of the round: its battery is flat"));
    click("Acknowledge all");
    EXPECT_TRUE(shows("Alerts", "Acknowledged|Robot 1 is out"));

    click("Disconnect");
    ASSERT_TRUE(pumpUntil([&] { return control(awaited("Source"))->isEnabled() && project().records.size() == 1; }));
    QTest::qWait(50);
    choose("Source", "A recorded mission");
    click(awaited("Replay"));
    QTest::keyClick(control(awaited("Time in the record")), Qt::Key_End);
    ASSERT_TRUE(reaches(MissionPhase::Finished));
    QTest::keyClick(control(awaited("Time in the record")), Qt::Key_Home);
    ASSERT_TRUE(reaches(MissionPhase::Running));
    EXPECT_FALSE(control("Stop all")->isEnabled());

    openTab("Charts");
    EXPECT_THAT(rowsOf("Quantities"), testing::Contains(testing::ContainsRegex("^Temperature.[0-9]")));

    click("Close the record");
    awaited("Delete…");
    onDialog([&](QWidget&) { click("Delete"); });
    click("Delete…");
    EXPECT_THAT(loadProject(folder / "ring").records, IsEmpty());

    press("Ctrl+4");
    openTab("Rooms");
    EXPECT_THAT(rowsOf("Readings by room"), testing::Contains(testing::StartsWith("Library|")));
}

TEST_F(Monitoring, ARealRobotIsMappedInADialogAndMovesOnlyWhenThatIsConfirmed) {
    openRing(1);
    StandInBridge bridge(
        std::map<QString, QString>{{"/odom", "nav_msgs/msg/Odometry"}, {"/wheel/odom", "nav_msgs/msg/Odometry"}});
    choose("Source", "Real robots");
    awaited("Add a robot…");
    onDialog([&](QWidget&) {
        type("Robot's computer", QString::fromStdString(bridge.address()));
        click(awaited("Ask the robot for its topics"));
        choose(awaited("Odometry"), "/wheel/odom");
        click(awaited("OK"));
    });
    click("Add a robot…");
    ASSERT_THAT(project().links, ElementsAre(bridge.address() + "?odometry=/wheel/odom"));
    click(awaited("Connect"));
    QTimer heartbeat;
    heartbeat.callOnTimeout([&] {
        bridge.publish("/wheel/odom", odometryOf({project().network.findNode(project().round.depot)->position}));
    });
    heartbeat.start(50);
    ASSERT_TRUE(shows("Robots", "Standing by|Dock"));

    for (const char* answer : {"Cancel", "Start the round"}) {
        EXPECT_THAT(bridge.heard("send_action_goal"), IsEmpty());
        onDialog([&](QWidget&) { click(answer); });
        click("Start the round");
        QTest::qWait(100);
    }
    ASSERT_TRUE(pumpUntil([&] { return bridge.heard("send_action_goal").size() == 1; }));
    onDialog([&](QWidget&) { click("Cancel"); });
    EXPECT_FALSE(window.close()) << "not while the round is under way";
    press("Ctrl+1");
    const auto* sign = control<QLabel>(awaited("Motion of the robots"));
    EXPECT_EQ(sign->text(), "Real robots are moving");
    bridge.answersServices = false;
    onDialog([&](QWidget& dialog) {
        QTest::keyClick(&dialog, Qt::Key_F8);
        EXPECT_TRUE(reaches(MissionPhase::Pausing));
        click("Cancel");
    });
    gui::confirm(&window, "Any question", "Yes");
    EXPECT_EQ(sign->text(), "Stop not confirmed by Robot 1");
    onDialog([&](QWidget&) {
        QTimer::singleShot(0, &window, [&] { onDialog([&](QWidget&) { click("Cancel"); }); });
        QTest::mouseClick(control("Cancel the round"), Qt::LeftButton);
    });
    EXPECT_FALSE(window.close()) << "nor while a stop is not confirmed";
    bridge.answersServices = true;
    EXPECT_TRUE(reaches(MissionPhase::Cancelled));
    EXPECT_TRUE(pumpUntil([&] { return !sign->isVisible(); }));
    press("Ctrl+2");
    heartbeat.stop();
    EXPECT_TRUE(shows("Robots", "Silent for"));
}

TEST_F(Monitoring, ARoundEndsInTheRegisterAndAReportWithNoHandWork) {
    Project ring = faultyRing(2, unixTime());
    ring.round.tasks.resize(2);
    saveProject(ring, folder / "ring");
    drop(folder / "ring");
    press("Ctrl+2");
    click("Start the round");
    ASSERT_TRUE(reaches(MissionPhase::Running));
    control(awaited("Live thermogram"));
    choose(awaited("Speed"), "100×");
    ASSERT_TRUE(pumpUntil([&] { return fleet().survey() != nullptr; }));
    ASSERT_TRUE(reaches(MissionPhase::Finished));
    control(awaited("Open the report"));
    EXPECT_FALSE(std::filesystem::is_empty(folder / "ring" / reportFolderName));

    click("Show the register");
    EXPECT_THAT(rowsOf("Register"),
                UnorderedElementsAre(testing::ContainsRegex("Cold spot.Room [0-9]+.New"), HasSubstr("Hot spot")));
    clickRow("Register", 1);
    control("The finding now");
    type("Title", "Lamp");
    choose("Review", "Dismissed");
    EXPECT_THAT(rowsOf("Register")[1], AllOf(HasSubstr("|Lamp|"), HasSubstr("|Dismissed|")));
    click("Visit it in the round");
    EXPECT_EQ(project().round.captures.begin()->second.targets.size(), 1U);
    choose("List", "Still to review");
    EXPECT_EQ(rowsOf("Register").size(), 1U);
}

TEST_F(Monitoring, ADroppedCaptureGrowsIntoAMapThatBecomesAScan) {
    drop(folder.write("walk.pcap",
                      pcapOf(packetsOf({ringCorridor(), [](double time) { return alongRing(time, time); }, 1.99}))));
    const auto* facts = control<QLabel>(awaited("State of the map"));
    ASSERT_TRUE(pumpUntil([&] { return facts->text().startsWith("20 sweeps over 1.9"); }))
        << facts->text().toStdString();
    EXPECT_FALSE(control("Time in the record")->isEnabled());
    click("Keep the map as a scan");
    ASSERT_EQ(project().scans.size(), 1U);
    EXPECT_GT(project().scans[0].cloud->size(), 20'000U);
    click("Map in 3D");
    EXPECT_TRUE(pumpUntil([&] { return control("Time in the record")->isEnabled(); }));
}

TEST_F(Monitoring, AFloorIsExploredAndItsScanPositionsBecomeTasks) {
    openOfficeAndBuild();
    openTab("Round");
    onDialog([&](QWidget&) { click("Add the tasks"); });
    click("Add scan positions…");
    EXPECT_THAT(project().round.tasks.size(), AllOf(testing::Ge(4U), testing::Le(7U)));

    press("Ctrl+2");
    choose("Source", "An exploring robot");
    choose(awaited("Simulation speed"), "As fast as possible");
    click("Make a thermal survey");
    click("Explore this floor");
    EXPECT_THAT(message(), testing::ContainsRegex("The scans cover (99..|100.0)% of the floor"));
    EXPECT_EQ(control<QLabel>("Rooms found")->text(), "5");
    EXPECT_THAT(project().scans, IsEmpty());
}

} // namespace
} // namespace thermarover::test
