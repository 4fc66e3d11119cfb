#include "application/jobs/projects.hpp"

#include "thermarover/building_jobs/problems.hpp"
#include "thermarover/floorplan/measuring.hpp"
#include "thermarover/imaging/qt_image.hpp"
#include "thermarover/network/lookup.hpp"

#include <QPainter>
#include <QPainterPath>
#include <QPdfWriter>

namespace thermarover::test {
namespace {

enum class WallStyle { Solid, Outlined, Hatched };

/// A sheet of 20 by 14 m, drawn in centimetres with y down. Its flat has a kitchen of 4 by 6 m, an office of 5.9 by 6 m
/// and a door of 0.85 m between them. A front door leads into the kitchen. The office has a window, a column, stairs
/// and a table. A roof's line, a dashed beam, dimension chains and a frame cross and surround it all.
void paintFlat(QPaintDevice& device, WallStyle style) {
    QPainter painter(&device);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(0, 0, device.width(), device.height(), Qt::white);
    painter.setWindow(-500, -400, 2000, 1400);
    const QPen thin(Qt::black, 1.2);
    QPainterPath walls;
    walls.addRect(-25, -25, 1050, 650);
    for (const QRectF& floor :
         {QRectF(0, 0, 400, 600), {410, 0, 590, 600}, {399, 250, 12, 85}, {150, 599, 95, 27}, {600, -26, 180, 27}}) {
        QPainterPath hole;
        hole.addRect(floor);
        walls -= hole;
    }
    walls.addRect(640, 290, 30, 30);
    painter.setPen(QPen(Qt::black, 2.4));
    painter.setBrush(style == WallStyle::Solid ? Qt::SolidPattern : Qt::NoBrush);
    painter.drawPath(walls);
    painter.setPen(thin);
    painter.setBrush(Qt::NoBrush);
    if (style == WallStyle::Hatched) {
        painter.save();
        painter.setClipPath(walls);
        for (int x = -700; x < 1100; x += 6) {
            painter.drawLine(x, -30, x + 660, 630);
        }
        painter.restore();
    }
    for (const int y : {-25, -12, 0}) {
        painter.drawLine(600, y, 780, y);
    }
    painter.drawLine(410, 250, 495, 250);
    painter.drawArc(325, 165, 170, 170, 0, -90 * 16);
    painter.drawLine(150, 600, 150, 505);
    painter.drawArc(55, 505, 190, 190, 0, 90 * 16);
    painter.drawRect(520, 440, 160, 80);
    for (int step = 0; step < 8; ++step) {
        painter.drawRect(900, 200 + 27 * step, 100, 27);
    }
    painter.drawLine(-90, 130, 1090, 130);
    painter.drawRect(-470, -370, 1940, 1340);

    QFont font("DejaVu Sans");
    font.setPixelSize(28);
    painter.setFont(font);
    const auto dimension = [&](int from, int to, int y, const QString& figure) {
        painter.drawLine(from - 15, y, to + 15, y);
        painter.drawLine(from, y - 15, from, y + 15);
        painter.drawLine(to, y - 15, to, y + 15);
        painter.drawText(QRect(from, y - 42, to - from, 34), Qt::AlignCenter, figure);
    };
    dimension(-25, 1025, -230, "10.50");
    dimension(0, 400, -150, "4.00");
    dimension(410, 1000, -150, "5.90");
    painter.drawText(120, 300, "KITCHEN");
    painter.drawText(640, 220, "OFFICE");
    painter.drawText(900, 900, "Scale 1:50");
    painter.setPen(QPen(Qt::black, 1.2, Qt::DashLine));
    painter.drawLine(0, 400, 1000, 400);
}

std::filesystem::path flatAsPicture(const ScratchFolder& folder, WallStyle style) {
    QImage picture(2000, 1400, QImage::Format_RGB32);
    paintFlat(picture, style);
    writePng(picture, folder / "flat.png");
    return folder / "flat.png";
}

std::filesystem::path flatAsPdf(const ScratchFolder& folder, WallStyle style) {
    QPdfWriter pdf(QString::fromStdString(folder / "flat.pdf"));
    pdf.setPageLayout({QPageSize({280, 400}, QPageSize::Millimeter), QPageLayout::Landscape, {}});
    paintFlat(pdf, style);
    return folder / "flat.pdf";
}

constexpr double pointAtOneToFifty = 50 * 0.0254 / 72;

/// From the sheet's centimetres to the map.
Point2 onFlat(double x, double y) {
    return {5 + x / 100, 10 - y / 100};
}

void expectFlat(const Project& project, double widthTolerance) {
    ASSERT_THAT(roomNames(project), UnorderedElementsAre("KITCHEN", "OFFICE"));
    EXPECT_NEAR(roomCalled(project.network, "Kitchen").area, 24, 1.5);
    EXPECT_NEAR(roomCalled(project.network, "Office").area, 35.4, 2) << "with the floor under its objects";
    std::vector<double> widths;
    std::ranges::transform(project.network.doors, std::back_inserter(widths), &Door::width);
    constexpr double openLeaf = 0.044;
    EXPECT_THAT(widths, UnorderedElementsAre(testing::DoubleNear(0.85 - openLeaf, widthTolerance),
                                             testing::DoubleNear(0.95 - openLeaf, widthTolerance)));
    const FloorPlan& plan = *project.floors[0].plan;
    EXPECT_EQ(plan.shadeAt(onFlat(655, 305)), shade::object) << "the column";
    EXPECT_EQ(plan.shadeAt(onFlat(600, 480)), shade::object) << "the table";
    EXPECT_EQ(plan.shadeAt(onFlat(950, 295)), shade::object) << "the stairs";
    EXPECT_TRUE(plan.isFree(onFlat(200, 130)) && plan.isFree(onFlat(200, 400))) << "the roof and the beam";
    EXPECT_THAT(plan.model.landings, ElementsAre(testing::Field(&PlanLanding::kind, EdgeKind::Stairs)));
    EXPECT_THAT(findProblems(project), IsEmpty());
}

} // namespace

TEST(Sheets, PicturesWithWallsOfEachStyleGiveTheSameFlat) {
    const ScratchFolder folder;
    for (const WallStyle style : {WallStyle::Solid, WallStyle::Outlined, WallStyle::Hatched}) {
        SCOPED_TRACE(static_cast<int>(style));
        expectFlat(builtProject(openPlan(flatAsPicture(folder, style), {.resolution = 0.01})), 0.05);
    }
}

TEST(Sheets, APdfIsReadByItsPensAndMeasuredOnItsLines) {
    const ScratchFolder folder;
    for (const WallStyle style : {WallStyle::Solid, WallStyle::Outlined}) {
        SCOPED_TRACE(static_cast<int>(style));
        expectFlat(builtProject(openPlan(flatAsPdf(folder, style), {.resolution = pointAtOneToFifty})), 0.005);
    }
    const PlanFile file = openPlan(folder / "flat.pdf", {.resolution = pointAtOneToFifty});
    const auto roleOf = [&](const char* pen) { return std::ranges::find(file.layers, pen, &LayerSummary::name)->role; };
    ASSERT_EQ(file.layers.size(), 4U);
    EXPECT_EQ(roleOf("black 0.48 mm"), LayerRole::Walls);
    EXPECT_EQ(roleOf("black 0.24 mm"), LayerRole::Mixed);
    EXPECT_EQ(roleOf("black 0.24 mm dashed"), LayerRole::Hidden);
    const PlanFile told = openPlan(folder / "flat.pdf", {.resolution = pointAtOneToFifty,
                                                         .layers = {{"black 0.24 mm dashed", LayerRole::Obstacles}}});
    EXPECT_TRUE(firstBlockedPoint(*told.floors[0].plan, {{onFlat(200, 390), onFlat(200, 410)}}));
}

TEST(Sheets, ACropKeepsOnePartAndTheCoordinates) {
    const ScratchFolder folder;
    const Box2 kitchen = boundsOf({{onFlat(-60, -60), onFlat(430, 660)}});
    for (const PlanFile& file :
         {openPlan(flatAsPdf(folder, WallStyle::Solid), {.resolution = pointAtOneToFifty, .crop = kitchen}),
          openPlan(flatAsPicture(folder, WallStyle::Solid), {.resolution = 0.01, .crop = kitchen})}) {
        const Project project = builtProject(file);
        ASSERT_THAT(roomNames(project), ElementsAre("KITCHEN"));
        EXPECT_TRUE(kitchen.contains(project.network.rooms[0].centre));
    }
}

TEST(Sheets, TheScaleIsProposedFromFiguresAndThePrintedRatio) {
    const ScratchFolder folder;
    const PlanFile pdf = openPlan(flatAsPdf(folder, WallStyle::Solid), {.proposeScale = true});
    ASSERT_TRUE(pdf.proposedScale);
    EXPECT_FALSE(pdf.hasScale) << "until the user has confirmed it";
    EXPECT_DOUBLE_EQ(pdf.proposedScale->resolution, pointAtOneToFifty);
    EXPECT_EQ(pdf.proposedScale->reason, "the printed scale of 1:50 and 3 dimension figures");

    const PlanFile picture = openPlan(flatAsPicture(folder, WallStyle::Solid), {.proposeScale = true});
    ASSERT_TRUE(picture.proposedScale);
    EXPECT_NEAR(picture.proposedScale->resolution, 0.01, 0.0001);
    EXPECT_THAT(picture.lettering, testing::Contains("Scale 1:50"));
}

TEST(Sheets, LengthsAreReadInMetresAndFeet) {
    for (const auto& [text, metres] : std::map<std::string, double>{{"3,2 m", 3.2},
                                                                    {"320cm", 3.2},
                                                                    {"10'", 3.048},
                                                                    {"10 ft", 3.048},
                                                                    {"10'-6\"", 3.2004},
                                                                    {"10′ 6 1/2″", 3.2131},
                                                                    {"1/4\"", 0.00635},
                                                                    {"36 in", 0.9144}}) {
        EXPECT_NEAR(parseLength(text).value_or(0), metres, 1e-6) << text;
    }
    for (const char* text : {"", "12", "12 m2", "ft", "0 m", "1/0\"", "-3 m"}) {
        EXPECT_EQ(parseLength(text), std::nullopt) << text;
    }
}

TEST(Sheets, LayersWhoseNamesTellNothingAreJudgedByWhatIsOnThem) {
    const auto box = [](Point2 low, Point2 high) { return Polyline{low, {high.x, low.y}, high, {low.x, high.y}, low}; };
    std::vector<DrawingLayer> layers{{"L1", {box({0, 0}, {9, 6}), box({0.3, 0.3}, {8.7, 5.7})}},
                                     {"L2", {box({3, 3}, {3.4, 3.4}), box({6, 3}, {6.4, 3.4})}},
                                     {"L3", {{{-2, 1}, {11, 1}}, {{-2, 5}, {11, 5}}}},
                                     {"PILASTRI"},
                                     {"ARREDI"},
                                     {"A-WALL-DEMO"}};
    judgeLayerRoles(layers, 1);
    std::vector<LayerRole> roles;
    std::ranges::transform(layers, std::back_inserter(roles), &DrawingLayer::role);
    using enum LayerRole;
    EXPECT_THAT(roles, ElementsAre(Walls, Walls, Mixed, Walls, Obstacles, Hidden));
}

TEST(Sheets, DwgOpensThroughItsConverterOrSaysHowToGetIt) {
    const ScratchFolder folder;
    const std::filesystem::path dwg = folder.write("-house.dwg", "AC1032");
    const QByteArray path = qgetenv("PATH");
    qputenv("PATH", folder.path().c_str());
    EXPECT_THAT(errorOf([&] { openPlan(dwg); }), HasSubstr("Install LibreDWG"));
    const auto install = [&](const std::string& script) {
        std::filesystem::permissions(folder.write("dwg2dxf", "#!/bin/sh\n" + script),
                                     std::filesystem::perms::owner_all);
    };
    install("exit 1\n");
    EXPECT_THAT(errorOf([&] { openPlan(dwg); }), HasSubstr("could not convert"));
    install("/bin/cp '" + fixture("house.dxf").string() + "' \"$2\"\n");
    EXPECT_THAT(roomNames(builtProject(openPlan(dwg))), ElementsAre("Küche", "Living room"));
    qputenv("PATH", path);
}

TEST(Sheets, HatchesSurviveDamage) {
    const std::string hatch =
        "0\nSECTION\n2\nENTITIES\n0\nHATCH\n8\nWALL\n91\n2\n92\n2\n72\n1\n73\n1\n93\n4\n10\n0\n20\n0\n10\n6\n20\n0\n42"
        "\n0.2\n"
        "10\n6\n20\n5\n10\n0\n20\n5\n97\n0\n92\n0\n93\n2\n72\n1\n10\n1\n20\n2\n11\n5\n21\n2\n72\n2\n10\n3\n20\n2\n"
        "40\n2\n50\n0\n51\n180\n73\n1\n75\n0\n0\nENDSEC\n0\nEOF\n";
    const ScratchFolder folder;
    const PlanFile file = openPlan(folder.write("hatch.dxf", hatch), {.resolution = 1});
    ASSERT_EQ(file.layers.at(0).lines.size(), 2U);
    EXPECT_NEAR(lengthOf(file.layers[0].lines[1]), 4 + 2 * std::numbers::pi, 0.01);
    feedDamagedCopies(hatch, "hatch.dxf", [](const auto& damaged) { openPlan(damaged, {.resolution = 0.0001}); });
}

TEST(Sheets, PdfsSurviveDamage) {
    // The page is not compressed, so that damage reaches its pens, paths and lettering.
    const std::string pdf =
        "%PDF-1.4\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj\n"
        "3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 90 70]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>>> endobj\n"
        "4 0 obj <</Length 138>> stream\n"
        "2 w 10 10 70 50 re S 44 10 2 30 re f 0.2 w 46 40 m 56 40 64 48 64 58 c S [2 1] 0 d 10 5 m 80 5 l S "
        "BT /F 6 Tf 20 30 Td (Kitchen) Tj ET    \nendstream endobj\n"
        "5 0 obj <</Type/Font/Subtype/Type1/BaseFont/Helvetica>> endobj\ntrailer <</Root 1 0 R>>\n%%EOF\n";
    const ScratchFolder folder;
    const PlanFile file = openPlan(folder.write("room.pdf", pdf), {.resolution = 0.1});
    EXPECT_THAT(file.lettering, ElementsAre("Kitchen"));
    EXPECT_THAT(file.warnings, testing::Not(testing::Contains(HasSubstr("font"))));

    std::string nameless = pdf;
    nameless.erase(nameless.find("/BaseFont"), std::string("/BaseFont/Helvetica").size());
    EXPECT_THAT(openPlan(folder.write("nameless.pdf", nameless), {.resolution = 0.1}).warnings,
                testing::Contains(HasSubstr("font of this page is missing")));
    feedDamagedCopies(pdf, "room.pdf", [](const auto& damaged) { openPlan(damaged, {.resolution = 0.0001}); });
}

TEST(Sheets, AnArchitectsPdfGivesItsScaleRoomsAndExits) {
    SKIP_WITHOUT_SHARED_DATA();
    const auto file = sharedData("plans/pdf/farmhouse_first_floor.pdf");
    const auto proposal = openPlan(file, {.proposeScale = true}).proposedScale;
    ASSERT_TRUE(proposal);
    EXPECT_THAT(proposal->reason, HasSubstr("1:48"));
    const Project project = builtProject(openPlan(file, {.resolution = proposal->resolution}));
    EXPECT_THAT(roomNames(project), testing::IsSupersetOf({"WC", "UTILITY", "COATS", "LAUNDRY"}));
    EXPECT_EQ(project.floors[0].plan->exits.size(), 2U);
}

} // namespace thermarover::test
