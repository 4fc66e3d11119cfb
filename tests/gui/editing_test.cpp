#include "gui/widgets/viewport/viewport.hpp"
#include "window_test.hpp"

#include "thermarover/core/files.hpp"

namespace thermarover::test {

TEST_F(Window, PlacesAndLanesAreDrawnMovedSplitAlignedAndDeleted) {
    openOfficeAndBuild();
    const Network built = project().network;
    const Point2 room = nodeCalled(built, "Room 1").position;
    map().setFocus();
    press("L");
    clickAt(room);
    clickAt({5, room.y + 0.05});
    clickAt({5, 6.6});
    press("Esc");
    EXPECT_EQ(project().network.edges.size(), built.edges.size() + 2);
    EXPECT_EQ(project().network.findNode("u1")->position.y, room.y) << "it snaps level with its neighbour";
    EXPECT_GT(project().network.edges.back().width, 1);

    press("V");
    drag({5, 6.6}, {2, 6.2});
    EXPECT_LT(distance(project().network.findNode("u2")->position, {2, 6.2}), 0.1);
    drag({1.4, 7}, {5.6, 4.4}, Qt::ShiftModifier);
    EXPECT_EQ(selection().nodes.size(), 3U);
    click("Row");
    EXPECT_EQ(project().network.findNode("u2")->position.y, project().network.findNode("u1")->position.y);
    map().setFocus();
    press("Del");
    EXPECT_THAT(rowsOf("Problems"), ElementsAre(HasSubstr("No lane leads into Room 1"), HasSubstr("no exit")));

    QTest::mouseDClick(&map(), Qt::LeftButton, {}, map().window().toScreen({6, 2}).toPoint());
    QTest::mouseRelease(&map(), Qt::LeftButton, {}, map().window().toScreen({6, 2}).toPoint());
    EXPECT_EQ(project().network.nodes.size(), built.nodes.size());
    for (int step = 0; step < 6; ++step) {
        press("Ctrl+Z");
    }
    EXPECT_TRUE(project().network == built);
}

TEST_F(Window, AttributesOutlastAWallAndANewBuild) {
    openOfficeAndBuild();
    clickAt({3.5, 3.8});
    click("Manual door");
    type("Custom values", "noise=3; Steep bit=0,5");
    map().setFocus();
    press("W");
    drag({17.8, 3.1}, {19.2, 3.1});
    EXPECT_THAT(rowsOf("Problems"), ElementsAre(HasSubstr("goes through a wall"), HasSubstr("no exit")));
    clickRow("Problems", 0);
    EXPECT_EQ(selection().lanes.size(), 1U);
    click("Build network");
    EXPECT_THAT(rowsOf("Problems"), ElementsAre(HasSubstr("No lane leads into Room 4"), HasSubstr("no exit")));
    clickAt({3.5, 3.8});
    press("Ctrl+Z");
    press("Ctrl+Shift+Z");
    const auto& edges = project().network.edges;
    EXPECT_EQ(std::count_if(edges.begin(), edges.end(),
                            [](const Edge& edge) {
                                return has(edge.flags, "manual-door") &&
                                       edge.attributes ==
                                           std::map<std::string, double>{{"noise", 3}, {"steep-bit", 0.5}};
                            }),
              1);
}

TEST_F(Window, ASecondFloorIsAddedAlignedJoinedAndMarked) {
    openOfficeAndBuild();
    onDialog([&](QWidget&) { click("Add it as a floor"); });
    drop(folder.write("upper.yaml", "image: office.png\nresolution: 0.05\norigin: [30, 0, 0]\nnegate: "
                                    "0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n"));
    onDialog([&](QWidget&) {
        for (const auto& [name, point] :
             {std::pair("Floor to move", Point2{31, 1}), std::pair("Floor that stays", Point2{1, 1})}) {
            auto* view = control<gui::MapView>(name);
            QTest::mouseClick(view, Qt::LeftButton, {}, view->window().toScreen(point).toPoint());
        }
        click("OK");
    });
    click("Align…");
    EXPECT_NEAR(project().floors.at(1).plan->T_map_plan.position.x, 0, 0.1);
    click("Build network");
    EXPECT_THAT(rowsOf("Problems"), ElementsAre(HasSubstr("not joined"), HasSubstr("no exit")));
    choose("Join by", "Stairs");
    click("Join two floors");
    clickAt({2, 6});
    clickAt({2, 6});
    EXPECT_EQ(project().network.edges.back().kind, EdgeKind::Stairs);

    openTab("Markers");
    click("Place markers");
    EXPECT_THAT(rowsOf("Markers"), testing::Contains(HasSubstr("floor change")).Times(2));
    onFileDialog(folder / "markers.pdf");
    click("Save for printing…");
    EXPECT_EQ(readBytes(folder / "markers.pdf", 5), "%PDF-");
}

TEST_F(Window, ADrawingsLinesAreClickedAndItsSheetIsCroppedBeforeItOpens) {
    onDialog([&](QWidget& dialog) {
        auto* sheet = dialog.findChild<gui::MapView*>();
        const auto clickSheet = [&](Point2 point) {
            QTest::mouseClick(sheet, Qt::LeftButton, {},
                              sheet->window().toScreen(Point2{500'000, 2'000} + point).toPoint());
        };
        const auto waitUntilRead = [&] { return QTest::qWaitFor([&] { return control("OK")->isEnabled(); }, 30'000); };
        choose("On the sheet", "Say what lines are");
        clickSheet({7, 2.3});
        chooseFromMenu("Nothing");
        ASSERT_TRUE(waitUntilRead());
        choose("On the sheet", "Crop to one plan");
        for (const Point2 corner : {Point2{4.6, -1}, {11, -1}, {11, 7}, {4.6, 7}, {4.6, -1}}) {
            clickSheet(corner);
        }
        ASSERT_TRUE(waitUntilRead());
        click("OK");
    });
    drop(fixture("house.dxf"));
    EXPECT_TRUE(project().floors.at(0).plan->isFree({500'007.01, 2'002.3}));
    click("Build network");
    ASSERT_EQ(project().network.rooms.size(), 1U);
    EXPECT_EQ(project().network.rooms[0].name, "Living room");
}

TEST_F(Window, RoomsAndDoorsAreMendedWithToolsAndTheMenuAndFoundInTheTable) {
    openOfficeAndBuild();
    const auto rightClickAt = [&](Point2 point) {
        QTest::mouseClick(&map(), Qt::RightButton, {}, map().window().toScreen(point).toPoint());
    };
    map().setFocus();
    press("S");
    drag({1.3, 6.2}, {5.7, 6.2});
    type("Department", "Facilities");
    map().setFocus();
    press("D");
    clickAt({11, 5.5});
    EXPECT_EQ(project().network.doors.size(), 5U);
    map().setFocus();
    press("M");
    press("Esc");
    press("M");
    clickAt({7, 6.5});
    clickAt({15, 6.5});
    rightClickAt({20, 6.5});
    chooseFromMenu("Ignore room");
    rightClickAt({18.5, 3.1});
    chooseFromMenu("Wall door up");

    openTab("Rooms");
    EXPECT_THAT(rowsOf("Rooms"), UnorderedElementsAre(HasSubstr("Room 1"), HasSubstr("Room 2"), HasSubstr("Ignored"),
                                                      HasSubstr("Corridor 1"), HasSubstr("Facilities")));
    type("Search rooms", "facil");
    EXPECT_THAT(rowsOf("Rooms"), ElementsAre(HasSubstr("Room 5")));
    openTab("Problems");
    EXPECT_THAT(rowsOf("Problems"), ElementsAre(HasSubstr("no exit")));
}

TEST_F(Window, TheWholeBuildingIsShownIn3D) {
    openOfficeAndBuild();
    click("Whole building in 3D");
    auto* view = control<gui::Viewport>("Building in 3D");
    ASSERT_TRUE(QTest::qWaitFor([&] { return view->isRefined(); }, 30'000));
    const auto place = view->placeOf({3.5, 7.2, 2});
    ASSERT_TRUE(place);
    EXPECT_GT(qGray(view->grabScene().pixel(place->toPoint())), 140) << "a light wall on the dark background";
}

} // namespace thermarover::test
