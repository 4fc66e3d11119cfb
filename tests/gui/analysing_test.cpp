#include "monitoring_test.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/openfoam/openfoam.hpp"

#include <QApplication>
#include <QLabel>
#include <QTest>
#include <QTreeWidget>

namespace thermarover::test {
namespace {

class Analysing : public Monitoring {};

TEST_F(Analysing, ARoomsAirflowIsComputedProbedAndFollowsALiveSensor) {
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
    EXPECT_EQ(control<QTreeWidget>("Comfort")->headerItem()->text(4), "Probe 1");

    click("Keep this layout");
    choose(awaited("Vent"), "Supply 1");
    type(awaited("Temperature"), "14");
    click("Compute the airflow");
    onDialog([&](QWidget&) {
        EXPECT_THAT(control<QLabel>("Comparison")->text().toStdString(), HasSubstr("kept layout"));
        click("Close");
    });
    click(awaited("Compare the layouts…"));

    click("Live sensors");
    type("Sensor of supply 1", "Duct");
    click("Compute again when they change");
    StandInBridge bridge(std::map<QString, QString>{{"/duct/air_speed", "std_msgs/msg/Float32"}});
    window.findChild<gui::LiveFleet*>()->open({{bridge.address() + "?name=Duct"}});
    QTimer sensor;
    sensor.callOnTimeout([&] { bridge.publish("/duct/air_speed", {{"data", 1.25}}); });
    sensor.start(50);
    EXPECT_TRUE(pumpUntil([&] { return project().airflow.solvedFor.vents[0].speed == 1.25; }));
}

TEST_F(Analysing, LayersAreEditedAndTheirRenewalsRanked) {
    openRing(1);
    press("Ctrl+4");
    openTab("Retrofit");
    onDialog([&](QWidget&) {
        type("Service life of layer 2", "0");
        type("Thickness of layer 3", "99");
        click("OK");
    });
    click(awaited("Wall…"));
    EXPECT_NEAR(project().retrofit.settings.envelope[0].layers[2].resistance, 0.099 / 0.049, 1e-9);
    click("Recommend measures");
    EXPECT_THAT(rowsOf("Measures").front(), testing::StartsWith("Yes|"));
    openTab("All renewals");
    click("All renewals");
    ASSERT_EQ(rowsOf("Retrofit options").size(), 32U);
    choose("Rank by", "Cost");
    EXPECT_THAT(rowsOf("Retrofit options")[1], testing::EndsWith("|Roof: Membrane"));
    onFileDialog(folder / "options.pdf");
    click("Save as PDF…");
    EXPECT_EQ(readBytes(folder / "options.pdf", 4), "%PDF");
    type("Age", "5");
    EXPECT_FALSE(control("Save as PDF…")->isEnabled()) << "the options are of another age";
}

TEST_F(Analysing, LoggersAreGivenRoomsAndExposeAThermostat) {
    openRing(1);
    std::string logger = "Time,Temperature (°C)\n";
    std::string thermostats = "Time;Kitchen temp;Office temp\n";
    for (int hour = 10; hour < 16; ++hour) {
        logger += "2026-01-05 " + std::to_string(hour) + ":00,21\n";
        thermostats += "05.01.2026 " + std::to_string(hour) + ":00;24,5;20\n";
    }
    onDialog([&](QWidget&) {
        choose("Room", "Kitchen");
        click("Import");
    });
    drop(folder.write("logger.csv", logger));
    onDialog([&](QWidget&) {
        choose("Kind", "Building sensor");
        click("Import");
    });
    drop(folder.write("bms.csv", thermostats));
    openTab("Sensors (1 faulty)");
    EXPECT_THAT(rowsOf("Sensors"),
                ElementsAre(AllOf(HasSubstr("|Kitchen|"), HasSubstr("Reads high, by +3.5\u00A0K|6|")),
                            AllOf(HasSubstr("|Office|"), HasSubstr("Too few")),
                            HasSubstr("logger|Kitchen|||6|0|Logger")));
    onFileDialog(folder / "out.csv");
    click("Save as table…");
    EXPECT_THAT(readText(folder / "out.csv"), HasSubstr("Kitchen,logger,logger,temperature,21,"));
    press("Ctrl+Z");
    EXPECT_EQ(rowsOf("Sensors").size(), 1U);
}

} // namespace
} // namespace thermarover::test
