#include "application/jobs/projects.hpp"

#include "thermarover/building_jobs/problems.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/imaging/qt_image.hpp"
#include "thermarover/network/lookup.hpp"

#include <QPainter>
#include <QPdfWriter>
#include <QSvgRenderer>

namespace thermarover::test {
namespace {

/// tests/data/house.dxf and house.svg draw the same house: two rooms of 4.8 by 5.6 m with a door of 0.9 m between them,
/// a front door in the left one, a window in the right one, a table, and a dimension line outside.
void expectHouse(const Project& project, const std::vector<std::string>& names, double widthTolerance = 0.005) {
    EXPECT_EQ(roomNames(project), names);
    for (const Room& room : project.network.rooms) {
        EXPECT_NEAR(room.area, 4.8 * 5.6, 2) << room.name;
    }
    ASSERT_EQ(project.network.doors.size(), 2U);
    for (const Door& door : project.network.doors) {
        EXPECT_NEAR(door.width(), 0.856, widthTolerance) << "900 mm, less the open leaf";
    }
    std::vector<std::string> roomsWithExits;
    for (const Node& node : project.network.nodes) {
        if (has(node.tags, place_tag::exit)) {
            roomsWithExits.push_back(roomAt(project.network, node.floor, node.position)->name);
        }
    }
    EXPECT_THAT(roomsWithExits, ElementsAre(names.front()));
    EXPECT_THAT(findProblems(project), IsEmpty());
}

/// Qt's SVG renderer draws text as outlines, so the names are written apart, as text that a PDF keeps.
void paintHouse(QPaintDevice& device) {
    QPainter painter(&device);
    painter.fillRect(0, 0, device.width(), device.height(), Qt::white);
    QString svg = QString::fromStdString(readText(fixture("house.svg")));
    QSvgRenderer(svg.remove("Küche").remove("Living room").toUtf8())
        .render(&painter, QRectF(0, 0, device.width(), device.height()));
    painter.setWindow(-200, -200, 1400, 1000);
    QFont font("DejaVu Sans");
    font.setPixelSize(26);
    painter.setFont(font);
    painter.drawText(210, 200, "Kitchen");
    painter.drawText(700, 170, "Living room");
}

} // namespace

TEST(Drawings, ADxfFarFromTheOriginWithMirroredBlocksGivesItsRooms) {
    const PlanFile file = openPlan(fixture("house.dxf"));
    EXPECT_THAT(file.warnings, IsEmpty());
    const Project project = builtProject(file);
    expectHouse(project, {"Küche", "Living room"});
    EXPECT_NEAR(roomCalled(project.network, "Küche").centre.x, 500'002.6, 0.5);
}

TEST(Drawings, AnAbsurdUnitIsQuestionedAndLayersCanBeChosen) {
    const ScratchFolder folder;
    std::string text = readText(fixture("house.dxf"));
    const PlanFile file =
        openPlan(folder.write("km.dxf", text.replace(text.find("$INSUNITS\n70\n4"), 14, "$INSUNITS\n70\n6")));
    EXPECT_THAT(file.warnings, ElementsAre(AllOf(HasSubstr("declares metres"), HasSubstr("read in millimetres"))));

    const Point2 tableEdge{500'007.01, 2'002.3};
    EXPECT_EQ(file.floors[0].plan->shadeAt(tableEdge), shade::object);
    EXPECT_TRUE(
        openPlan(fixture("house.dxf"), {.layers = {{"a-furn", LayerRole::Hidden}}}).floors[0].plan->isFree(tableEdge));
    EXPECT_THAT(errorOf([&] { openPlan(folder.write("cut.dxf", text.substr(0, text.find("\n0\nINSERT") + 1))); }),
                HasSubstr("cut short"));
}

TEST(Drawings, TheSameHouseAsSvgPdfAndPicture) {
    expectHouse(builtProject(openPlan(fixture("house.svg"), {.resolution = 0.01})), {"Küche", "Living room"});

    const ScratchFolder folder;
    QImage picture(1050, 750, QImage::Format_RGB32);
    paintHouse(picture);
    writePng(picture, folder / "house.png");
    expectHouse(builtProject(openPlan(folder / "house.png", {.resolution = 14.0 / 1050})), {"Kitchen", "Living room"},
                0.04);
    {
        QPdfWriter pdf(QString::fromStdString(folder / "house.pdf"));
        pdf.setPageLayout({QPageSize({200, 280}, QPageSize::Millimeter), QPageLayout::Landscape, {}});
        paintHouse(pdf);
    }
    const PlanFile unscaled = openPlan(folder / "house.pdf");
    EXPECT_FALSE(unscaled.hasScale);
    expectHouse(builtProject(openPlan(folder / "house.pdf", {.resolution = 50 * unscaled.unitOnPaper})),
                {"Kitchen", "Living room"});
}

TEST(Drawings, AnOpenRmfBuildingKeepsItsLevelsLanesDoorsAndLift) {
    const Project project = builtProject(openPlan(fixture("two_levels.building.yaml")));
    ASSERT_EQ(project.floors.size(), 2U);
    EXPECT_EQ(project.floors[1].elevation, 4);
    EXPECT_EQ(nodeCalled(project.network, "dock").position, (Point2{2, -2}));
    EXPECT_THAT(nodeCalled(project.network, "dock").tags, ElementsAre("charger"));
    EXPECT_EQ(nodeCalled(project.network, "desk").position, (Point2{2, -2}))
        << "the upper level is drawn at twice the size";
    EXPECT_EQ(lengthAlong(project.network, {"L1_4", "L1_5", "L2_1", "L2_0"}), 6 + 4 + 6);
    EXPECT_EQ(findLane(project.network, {"L1_4", "L1_5"})->kind, EdgeKind::Door);
    EXPECT_TRUE(findLane(project.network, {"L2_0", "L2_1"})->oneWay);
}

TEST(Drawings, ReadersSurviveDamage) {
    for (const char* name : {"house.dxf", "two_levels.building.yaml"}) {
        // A scale is given so that a damaged number cannot make the plan huge and the test slow.
        feedDamagedCopies(readBytes(fixture(name)), name,
                          [](const auto& file) { openPlan(file, {.resolution = 0.0001}); });
    }
}

TEST(Drawings, OtherPeoplesFilesGiveTheirRooms) {
    SKIP_WITHOUT_SHARED_DATA();
    EXPECT_THAT(roomNames(builtProject(openPlan(sharedData("plans/dxf/house_floorplan.dxf")))),
                testing::IsSupersetOf({"MASTER BEDROOM", "BEDROOM 2", "BEDROOM 3", "BATH", "2 CAR GARAGE"}));
    EXPECT_EQ(openPlan(sharedData("plans/ros_maps/depot/depot_graph.geojson")).network.nodes.size(), 34U);
    const Project hotel = builtProject(openPlan(sharedData("plans/rmf/hotel/hotel.building.yaml")));
    EXPECT_EQ(std::count_if(hotel.network.edges.begin(), hotel.network.edges.end(),
                            [](const Edge& edge) { return edge.kind == EdgeKind::Elevator; }),
              4);
    EXPECT_THAT(findProblems(hotel),
                testing::Not(testing::Contains(testing::Field(&Problem::kind, Problem::Kind::LaneThroughWall))))
        << "the lifts' cabins are floor";
    EXPECT_GE(std::ranges::count_if(hotel.network.rooms, [](const Room& room) { return !room.node.empty(); }), 50);
}

} // namespace thermarover::test
