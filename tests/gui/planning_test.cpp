#include "window_test.hpp"

#include "thermarover/imaging/image_file.hpp"

namespace thermarover::test {

TEST_F(Window, OpensBuildsAllocatesUndoesSavesAndReopens) {
    onFileDialog(officeMap());
    click("Open a file…");
    click("Build network");
    EXPECT_EQ(project().network.rooms.size(), 5U);

    openTab("Round");
    click("Choose dock");
    clickAt({2, 6});
    press("T");
    clickAt({7, 6});
    clickAt({12, 6});
    clickAt({7, 6});
    EXPECT_THAT(project().round.tasks, ElementsAre(roomAt(project().network, "L1", {12, 6})->node));
    click("All rooms");
    type("Robots", "2");
    click("Allocate tours");
    EXPECT_THAT(rowsOf("Tours"), ElementsAre(HasSubstr("Robot 1|"), HasSubstr("Robot 2|")));
    EXPECT_NEAR(project().allocation->longest(), 2 * (3.2 + 15 + 3.2), 1);

    const Project allocated = project();
    map().setFocus();
    press("Ctrl+Z");
    EXPECT_FALSE(project().allocation);
    press("Ctrl+Shift+Z");
    EXPECT_TRUE(project() == allocated);

    onFileDialog(folder / "saved");
    press("Ctrl+S");
    EXPECT_FALSE(window.isWindowModified());
    press("Ctrl+N");
    EXPECT_THAT(project().floors, IsEmpty());
    std::filesystem::rename(folder / "saved", folder / "moved");
    onFileDialog(folder / "moved/project.json");
    press("Ctrl+O");
    EXPECT_TRUE(project() == allocated);
    press("Ctrl+0");
    EXPECT_THAT(rowsOf("Recent files").front(), HasSubstr("moved|"));
}

TEST_F(Window, BadFilesGetAMessageAndTheProjectLosesNothing) {
    openOfficeAndBuild();
    const Project before = project();
    writePng(solidPlan({2, 2}).shades, folder / "solid.png");
    const std::vector<std::pair<std::filesystem::path, std::string>> cases{
        {folder.write("a.yaml", "image: gone.pgm\nresolution: 0.05"), "\"gone.pgm\" is missing"},
        {folder.write("b.yaml", "image: office.png\nresolution: 0"), "resolution is 0"},
        {folder.write("c.yaml", "image: solid.png\nresolution: 1"), "no free space"},
        {folder.write("d.pcd", "FIELDS x y z\nPOINTS 9\nDATA binary\n1234"), "cut short"},
        {folder.write("e.doc", "text"), "cannot be opened"}};
    for (const auto& [file, cause] : cases) {
        if (file.extension() == ".yaml") {
            onDialog([&](QWidget&) { click("Add it as a floor"); });
        }
        drop(file);
        EXPECT_THAT(message(), AllOf(HasSubstr(file.filename().string()), HasSubstr(cause)));
        EXPECT_TRUE(project() == before);
    }
}

TEST_F(Window, APictureIsScaledByMeasuringAKnownLength) {
    writePng(officePlan().shades, folder / "picture.png");
    onDialog([&](QWidget&) {
        clickAt({1, 2});
        clickAt({21, 2});
        type("Known length", "40");
        ASSERT_TRUE(QTest::qWaitFor([&] { return control("OK")->isEnabled(); }, 30'000));
        click("OK");
    });
    drop(folder / "picture.png");
    EXPECT_NEAR(project().floors.at(0).plan->resolution, 0.1, 0.001);
}

TEST_F(Window, PansAndZoomsAboutThePointer) {
    drop(officeMap());
    const Point2 centre = map().window().centre;
    drag({5, 5}, {8, 5});
    EXPECT_NEAR(map().window().centre.x, centre.x - 3, 0.1);

    const QPointF place(100, 100);
    const MapWindow before = map().window();
    QWheelEvent wheel(place, map().mapToGlobal(place), {}, {0, 120}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
    QApplication::sendEvent(&map(), &wheel);
    EXPECT_GT(map().window().scale, before.scale);
    EXPECT_LT(distance(map().window().toMap(place), before.toMap(place)), 1e-9);
}

TEST_F(Window, ARoomIsRenamedInItsProperties) {
    openOfficeAndBuild();
    clickAt({2, 6});
    type("Name", "<b>Lab & store");
    EXPECT_THAT(rowsOf("Project"), testing::Contains("<b>Lab & store"));
}

TEST_F(Window, CancelStopsAJobAndChangesNothing) {
    drop(officeMap());
    const Project before = project();
    window.session().editInBackground("Endless", [](Project& next, const Progress& progress) -> Warnings {
        next.floors.clear();
        while (true) {
            progress.report(0.5);
        }
    });
    EXPECT_FALSE(control("Build network")->isEnabled());
    click("Cancel");
    EXPECT_TRUE(project() == before);
    EXPECT_TRUE(control("Build network")->isEnabled());
}

TEST_F(Window, AsksBeforeChangesAreLost) {
    openOfficeAndBuild();
    onDialog([&](QWidget&) { click("Cancel"); });
    EXPECT_FALSE(window.close());
    EXPECT_EQ(project().network.rooms.size(), 5U);
}

TEST_F(Window, EveryControlHasANameForScreenReaders) {
    click("Open the sample building");
    for (const QWidget* widget : window.findChildren<QWidget*>()) {
        const bool field =
            widget->inherits("QAbstractSpinBox") || widget->inherits("QComboBox") || widget->inherits("QTreeWidget");
        EXPECT_TRUE(!field || !widget->accessibleName().isEmpty()) << widget->metaObject()->className();
    }
}

} // namespace thermarover::test
