#include "inspecting_test.hpp"

#include <QHeaderView>
#include <QTreeWidget>
#include <fstream>

namespace thermarover::test {

TEST_F(Inspecting, TheViewportDrawsAScanInTheColoursOfItsField) {
    drop(slopeScan());
    click("Top");
    choose("Palette", "Colour-blind safe");
    EXPECT_GT(colourAt({3.8, 2, 0.1}).red(), 170) << "warm is yellow";
    EXPECT_LT(colourAt({0.2, 2, 0.1}).red(), 90);
    EXPECT_LT(colourAt({4.5, 2, 0.1}).value(), 40) << "nothing is drawn beside the scan";

    choose("Colour by", "Height (m)");
    EXPECT_GT(colourAt({2, 3.8, 0.19}).red(), 170) << "high ground is yellow";
    EXPECT_GT(colourAt({2, 0.2, 0.01}).blue(), 110) << "low ground is blue";

    click("Clipping box");
    QTest::keyClick(control("Height up to"), Qt::Key_Home);
    EXPECT_LT(colourAt({2, 3.8, 0.19}).value(), 40) << "the high ground is cut away";
}

TEST_F(Inspecting, PicksMeasuresAndOrbits) {
    drop(slopeScan());
    click("Top");
    clickPoint({2.05, 1.05, 0.05});
    EXPECT_THAT(textOf("Readout"), ContainsRegex("x: 2\\.0.*y: 1\\.0.*temperature: 20\\..*°C"));
    click("Distance");
    clickPoint({0.5, 1, 0.05});
    clickPoint({3.55, 1, 0.05});
    EXPECT_THAT(textOf("Readout"), HasSubstr("Distance: 3.0"));
    click("Area");
    for (const Point3& corner : {Point3{1, 1, 0.05}, {3, 1, 0.05}, {3, 3.25, 0.16}, {2, 3, 0.15}}) {
        clickPoint(corner);
    }
    press("Backspace");
    EXPECT_THAT(textOf("Readout"), ContainsRegex("Area: 2\\.[123]"));

    const QImage before = viewport().grabScene();
    QTest::keyClick(&viewport(), Qt::Key_Left);
    EXPECT_TRUE(viewport().grabScene() != before);
}

TEST_F(Inspecting, AsksForATemperatureUnitThatIsInDoubt) {
    onDialog([&](QWidget&) {
        choose("Unit of temperature", "Degrees Fahrenheit");
        ASSERT_TRUE(QTest::qWaitFor([&] { return control("Import")->isEnabled(); }, 60'000));
        click("Import");
    });
    drop(slopeScan(68));
    EXPECT_NEAR(project().scans.at(0).cloud->findField("temperature")->values.front(), 20, 1e-4);
}

TEST_F(Inspecting, CropsTheCeilingAwayAndUndoes) {
    dropScan("room.ply", standpoint(3.5, 3));
    click("Hide ceiling");
    click("Cleaning");
    click("Crop to the clipping box");
    click("Clean scan");
    EXPECT_LT(boundsOf(*project().scans.at(0).cloud).max[2], 1.45);
    EXPECT_THAT(textOf("Result of cleaning"), HasSubstr("points are left"));
    press("Ctrl+Z");
    EXPECT_EQ(project().scans.at(0).cloud->size(), 100'000U);
}

TEST_F(Inspecting, AlignsScansAndMakesAFloorPlanOfThem) {
    dropScan("a.ply", standpoint(3, 2.5));
    dropScan("b.ply", standpoint(4.5, 3, 120));
    openTab("Align");
    click("Align");
    EXPECT_THAT(project().scans.at(1).T_map_scan,
                isNearPose(standpoint(3, 2.5).inverse() * standpoint(4.5, 3, 120), 0.01, 0.1));
    EXPECT_THAT(rowsOf("Scans").at(0), HasSubstr("not placed|b"));
    click("Make a floor plan of it");
    click("Build network");
    EXPECT_EQ(project().network.rooms.size(), 1U);
}

TEST_F(Inspecting, OffersPointPairsWhereAlignmentIsInDoubt) {
    BoxWorld bare;
    bare.enclose({{0, 0, 0}, {5, 4, 3}});
    dropScan("a.ply", standpoint(2, 2), bare);
    dropScan("b.ply", standpoint(3, 2), bare);
    openTab("Align");
    click("Align");
    EXPECT_THAT(message(), HasSubstr("pairs of points"));
    click("Pick point pairs");
    click("Top");
    // The second scan stands 1.2 widths to the right of the first.
    for (const double shift : {0, 6}) {
        for (const Point3& place : {Point3{-1 + shift, -1, 1.5}, {2 + shift, -1, 1.5}, {shift, 1.5, 1.5}}) {
            clickPoint(place);
        }
    }
    click("Align");
    EXPECT_THAT(project().scans.at(1).T_map_scan, isNearPose({.translation = {1, 0, 0}}, 0.01, 0.1));
}

TEST_F(Inspecting, LinksTheSortedTableOfPatchesToTheView) {
    dropScan("room.ply", standpoint(3.5, 3));
    openTab("Patches");
    click("Fit patches");
    EXPECT_THAT(rowsOf("Patches").front(), ContainsRegex("\\|Ceiling\\|4[4-8]\\.")) << "the largest comes first";
    click("Hide ceiling");
    click("Top");
    clickPoint({0, 0, -1.5});
    auto* table = control<QTreeWidget>("Patches");
    ASSERT_EQ(table->selectedItems().size(), 1);
    EXPECT_EQ(table->selectedItems().at(0)->text(1), "Floor");
    const int bright = colourAt({0, 0, -1.5}).value();
    QTest::mouseClick(table->header()->viewport(), Qt::LeftButton, {}, {table->header()->sectionPosition(1) + 20, 8});
    clickRow("Patches", table->topLevelItemCount() - 1);
    EXPECT_LT(colourAt({0, 0, -1.5}).value(), bright / 2) << "all but the chosen patch are dim";

    QTest::keyClick(control("Iteration"), Qt::Key_Home);
    EXPECT_EQ(rowsOf("Patches").size(), project().scans.at(0).patches->iterations.at(0).patches.size());
    onFileDialog(folder / "patches.obj");
    click("Export patches…");
    EXPECT_TRUE(exists(folder / "patches.obj"));
}

TEST_F(Inspecting, NothingLoadsQt5) {
    openOfficeAndBuild();
    dropScan("room.pcd", standpoint(3.5, 3));
    std::ifstream maps("/proc/self/maps");
    const std::string loaded(std::istreambuf_iterator<char>(maps), {});
    EXPECT_TRUE(loaded.find("libvtkRenderingOpenGL2") != std::string::npos &&
                loaded.find("libpcl_io") != std::string::npos);
    EXPECT_EQ(loaded.find("Qt5"), std::string::npos);
}

} // namespace thermarover::test
