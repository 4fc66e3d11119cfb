#include "gui/session/live_fleet.hpp"
#include "gui/widgets/common/form.hpp"
#include "support/common/lidar.hpp"
#include "support/stand_ins/stand_in_bridge.hpp"
#include "window_test.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/openfoam/openfoam.hpp"
#include "thermarover/project/project_store.hpp"

#include <QApplication>
#include <QLabel>
#include <QTabWidget>
#include <QTest>
#include <QTreeWidget>

namespace thermarover::test {
namespace {

class Monitoring : public Window {
protected:
    void openRing(int robots) {
        saveProject(ringProject(robots), folder / "ring");
        drop(folder / "ring");
        press("Ctrl+2");
    }

    const gui::LiveFleet& fleet() { return *window.findChild<gui::LiveFleet*>(); }

    bool reaches(MissionPhase phase) {
        return pumpUntil([&] { return fleet().state().mission.phase == phase; });
    }

    /// The panel follows the mission's thread, so a control may take a moment to appear.
    QString awaited(const QString& name) {
        pumpUntil([&] { return errorOf<std::runtime_error>([&] { control(name); }) == "(nothing thrown)"; });
        return name;
    }

    bool shows(const QString& table, const std::string& text) {
        return pumpUntil([&] { return testing::Value(rowsOf(awaited(table)), testing::Contains(HasSubstr(text))); });
    }
};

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
    click("Let it happen to the chosen robot");
    ASSERT_TRUE(reaches(MissionPhase::Finished));
    openTab("Tasks");
    EXPECT_THAT(rowsOf("Tasks"), testing::Each(testing::EndsWith("|Done")));
    static_cast<QTabWidget*>(control("Mission details"))->setCurrentIndex(2);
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
    onDialog([&](QWidget& dialog) {
        ASSERT_TRUE(
            pumpUntil([&] { return QApplication::activeWindow() == &dialog; }, [&] { dialog.activateWindow(); }));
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
    const auto* sign = static_cast<QLabel*>(control(awaited("Motion of the robots")));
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
    const auto* facts = static_cast<QLabel*>(control(awaited("State of the map")));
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
    choose(awaited("Pace"), "As fast as it can");
    click("Make a thermal survey");
    click("Explore this floor");
    EXPECT_THAT(message(), testing::ContainsRegex("The scans see (99..|100.0)% of the floor"));
    EXPECT_EQ(static_cast<QLabel*>(control("Rooms found"))->text(), "5");
    EXPECT_THAT(project().scans, IsEmpty());
}

TEST_F(Monitoring, ARoomsAirflowIsComputedProbedAndFollowsALiveSensor) {
    if (!openFoamMissing().empty()) {
        GTEST_SKIP() << openFoamMissing();
    }
    Project ring = ringProject(1);
    ring.airflow.setup.cellSize = 0.4;
    saveProject(ring, folder / "ring");
    drop(folder / "ring");
    press("Ctrl+4");
    openTab("Airflow");
    choose(awaited("Room"), "Library");
    click(awaited("Add a supply"));
    QTest::mouseClick(control("Airflow in the room"), Qt::LeftButton);
    ASSERT_EQ(project().airflow.setup.vents.size(), 3U);
    settle();
    click("Remove");
    click("Compute the airflow");
    ASSERT_TRUE(project().airflow.solution->summary.converged);
    EXPECT_THAT(rowsOf(awaited("Comfort")), testing::Contains(testing::StartsWith("Draught rate")));
    QTest::mouseClick(control("Airflow in the room"), Qt::LeftButton);
    EXPECT_EQ(static_cast<QTreeWidget*>(control("Comfort"))->headerItem()->text(4), "Probe 1");

    click("Live sensors");
    type("Sensor of 1", "Duct");
    click("Compute again when they change");
    StandInBridge bridge(std::map<QString, QString>{{"/duct/air_speed", "std_msgs/msg/Float32"}});
    window.findChild<gui::LiveFleet*>()->open({{bridge.address() + "?name=Duct"}});
    QTimer sensor;
    sensor.callOnTimeout([&] { bridge.publish("/duct/air_speed", {{"data", 1.25}}); });
    sensor.start(50);
    EXPECT_TRUE(pumpUntil([&] { return project().airflow.solvedFor.vents[0].speed == 1.25; }));
}

TEST_F(Monitoring, LayersAreEditedAndTheirRenewalsRanked) {
    openRing(1);
    press("Ctrl+4");
    openTab("Retrofit");
    onDialog([&](QWidget& dialog) {
        ASSERT_TRUE(
            pumpUntil([&] { return QApplication::activeWindow() == &dialog; }, [&] { dialog.activateWindow(); }));
        type("Service life of layer 2", "0");
        type("Thickness of layer 3", "99");
        click("OK");
    });
    click(awaited("Wall…"));
    EXPECT_NEAR(project().retrofit.settings.envelope[0].layers[2].resistance, 0.099 / 0.049, 1e-9);
    click("Rank the renewals");
    ASSERT_EQ(rowsOf("Retrofit options").size(), 32U);
    choose("Rank by", "Cost");
    EXPECT_THAT(rowsOf("Retrofit options")[1], testing::EndsWith("|Roof: Membrane"));
    onFileDialog(folder / "options.pdf");
    click("Save as PDF…");
    EXPECT_EQ(readBytes(folder / "options.pdf", 4), "%PDF");
    type("Age", "5");
    EXPECT_FALSE(control("Save as PDF…")->isEnabled()) << "the options are of another age";
}

TEST_F(Monitoring, LoggersAreGivenRoomsAndExposeAThermostat) {
    openRing(1);
    std::string logger = "Time,Temperature (°C)\n";
    std::string thermostats = "Time;Kitchen temp;Office temp\n";
    for (int hour = 10; hour < 16; ++hour) {
        logger += "2026-01-05 " + std::to_string(hour) + ":00,21\n";
        thermostats += "05.01.2026 " + std::to_string(hour) + ":00;24,5;20\n";
    }
    onDialog([&](QWidget&) {
        choose("Room", "Kitchen");
        click("Add the readings");
    });
    drop(folder.write("logger.csv", logger));
    onDialog([&](QWidget&) {
        choose("Kind", "Building's own");
        click("Add the readings");
    });
    drop(folder.write("bms.csv", thermostats));
    openTab("Sensors (1 faulty)");
    EXPECT_THAT(rowsOf("Sensors"),
                ElementsAre(AllOf(HasSubstr("|Kitchen|"), HasSubstr("Reads high, by +3.5\u00A0K|6|")),
                            AllOf(HasSubstr("|Office|"), HasSubstr("Too few")),
                            HasSubstr("logger|Kitchen|||6|0|Logger")));
    onFileDialog(folder / "out.csv");
    click("Save as CSV…");
    EXPECT_THAT(readText(folder / "out.csv"), HasSubstr("Kitchen,logger,logger,temperature,21,"));
    press("Ctrl+Z");
    EXPECT_EQ(rowsOf("Sensors").size(), 1U);
}

} // namespace
} // namespace thermarover::test
