#include "gui/widgets/common/image_view.hpp"
#include "inspecting_test.hpp"

#include "thermarover/imaging/image_file.hpp"
#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/project/register_entries.hpp"

#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QListWidget>

namespace thermarover::test {
namespace {

const std::pair<Box3, double> dampPatch{{{2, 5.9, 0.5}, {3, 6.1, 1.3}}, -4};
const std::pair<Box3, double> warmFloor{{{3.5, 2, -0.1}, {4.1, 2.6, 0.1}}, 8};

} // namespace

class Thermography : public Inspecting {
protected:
    void dragOnImage(Point2 from, Point2 to) {
        auto* image = control<gui::ImageView>("Image");
        QTest::mousePress(image, Qt::LeftButton, {}, image->placeOf(from).toPoint());
        QTest::mouseRelease(image, Qt::LeftButton, {}, image->placeOf(to).toPoint());
        settle();
    }

    double valueOf(const QString& field) { return control<QDoubleSpinBox>(field)->value(); }
};

TEST_F(Thermography, MeasuresOnAnImageWhoseScaleItAsksFor) {
    Grid<std::uint16_t> counts(40, 30);
    for (int pixel = 0; pixel < counts.size(); ++pixel) {
        counts[pixel] = static_cast<std::uint16_t>(29'315 + 100 * (pixel % 40));
    }
    writePng(counts, folder / "wall.png");
    onDialog([&](QWidget&) { click("Open"); });
    drop(folder / "wall.png");
    dragOnImage({10, 5}, {10, 5});
    dragOnImage({20, 5}, {30, 20});
    EXPECT_THAT(textOf("Readout"),
                AllOf(HasSubstr("Spot 1: 30.0 °C"), HasSubstr("Box 2: 40.0 to 50.0 °C, mean 45.0 °C")));
    choose("Measure", "Line");
    dragOnImage({0, 0}, {39, 29});
    EXPECT_TRUE(control("Profile")->isVisible());

    choose("Unit", "Fahrenheit");
    EXPECT_THAT(textOf("Readout"), HasSubstr("Spot 1: 86.0 °F"));
    press("Ctrl+Z");
    type("Emissivity", "0.5");
    EXPECT_THAT(textOf("Readout"), HasSubstr("Spot 1: 39.")) << "half of what it sent was mirrored from 20 °C";
}

TEST_F(Thermography, ColoursMatchTheLegendWhoseLevelAndSpanAreDragged) {
    drop(slopeScan());
    click("Top");
    const auto expectLegendColour = [&] {
        const Rgb wanted = ColourScale{valueOf("Scale min."), valueOf("Scale max."), Palette::Iron}(20.1);
        const QColor drawn = colourAt({2, 2, 0.1});
        EXPECT_LT(std::abs(drawn.red() - wanted[0]) + std::abs(drawn.green() - wanted[1]) +
                      std::abs(drawn.blue() - wanted[2]),
                  20);
    };
    expectLegendColour();
    const double span = valueOf("Scale max.") - valueOf("Scale min.");
    QWidget* histogram = control("Histogram");
    const QPointF end = histogram->rect().center() + QPoint(100, 0);
    QMouseEvent move(QEvent::MouseMove, end, histogram->mapToGlobal(end), Qt::NoButton, Qt::LeftButton, {});
    QTest::mousePress(histogram, Qt::LeftButton);
    QApplication::sendEvent(histogram, &move);
    QTest::mouseRelease(histogram, Qt::LeftButton, {}, end.toPoint());
    EXPECT_GT(valueOf("Scale min."), 12);
    EXPECT_NEAR(valueOf("Scale max.") - valueOf("Scale min."), span, 0.11);
    expectLegendColour();

    click("Isotherm");
    type("Isotherm min.", "19");
    type("Isotherm max.", "21");
    EXPECT_EQ(colourAt({2, 2, 0.1}), QColor(0x2C, 0xF0, 0x60));
}

TEST_F(Thermography, PlacesAHandHeldImageByPointPairsAndProjectsIt) {
    const Pose3 truth = cameraLooking({2.5, 1.5, 1.6}, radians(90), radians(-10));
    const Camera camera = Camera::ofFieldOfView(70, 160, 120);
    writeTemperatureTable(
        simulatedImage(furnishedRoom(), truth, {camera}, [](const Point3& point, int) { return 10 + 3 * point[0]; }),
        folder / "wall.csv");
    PointCloud room = thermalRoom({});
    room.fields.clear();
    dropCloud("room.ply", room);
    click("Hide ceiling");
    drop(folder / "wall.csv");
    click("Pick point pairs");
    for (const Point3& point :
         {Point3{1.5, 6, 2.2}, {4.2, 6, 2.2}, {3.4, 4.8, 0}, {2, 4.5, 0}, {0.7, 5.2, 1.5}, {3, 6, 1}}) {
        const Point2 pixel = camera.pixelOf(truth.inverse() * point);
        dragOnImage(pixel, pixel);
        clickPoint(point);
    }
    click("Place image");
    EXPECT_THAT(project().shots.at(0).T_scan_camera, testing::Optional(isNearPose(truth, 0.6, 3)));
    click("Project images");
    clickPoint({3, 6, 1.5});
    EXPECT_THAT(textOf("Readout"), ContainsRegex("temperature: (18\\.[6-9]|19\\.[0-4])"));
    clickPoint({8, 1, 1.5});
    EXPECT_THAT(textOf("Readout"), HasSubstr("not seen"));
}

TEST_F(Thermography, FindsReviewsAddsAndReportsFindings) {
    dropCloud("room.ply", thermalRoom({dampPatch, warmFloor}));
    openTab("Findings");
    click("Find hot and cold spots");
    ASSERT_THAT(rowsOf("Findings"),
                ElementsAre(ContainsRegex("Hot spot.*Floor"), ContainsRegex("Cold spot.*Wall, 0.9 m up")));
    clickRow("Findings", 1);
    const QPointF middle = viewport().placeOf({2.5, 6, 0.9}).value_or(QPointF());
    EXPECT_LT(QLineF(middle, QRectF(viewport().rect()).center()).length(), 25) << "the view has flown there";
    type("Title", "Damp <b>patch");
    type("Note", "Check the gutter.");
    click("Accept");
    click("Conditions of the survey");
    type("Air inside", "21");
    type("Humidity inside", "60");
    EXPECT_THAT(textOf("Readout"), HasSubstr("Dew-point margin +2."));
    EXPECT_THAT(rowsOf("Findings").at(1), ContainsRegex("Damp <b>patch.*High\\|Accepted"));

    openTab("Scan");
    choose("Colour by", "Surface humidity (%)");
    EXPECT_EQ(valueOf("Scale max."), 100);
    openTab("Findings");

    clickPoint({3.3, 6, 1});
    click("Add a finding here");
    click("Remove");
    EXPECT_EQ(project().scans.at(0).findings.size(), 2U);
    press("Ctrl+Z");
    clickRow("Findings", 2);
    click("Dismiss");
    press("Ctrl+Z");
    click("Find hot and cold spots");
    const std::vector<Finding>& findings = project().scans.at(0).findings;
    ASSERT_EQ(findings.size(), 3U);
    EXPECT_EQ(findings[1].note, "Check the gutter.");
    EXPECT_EQ(findings[2].status, FindingStatus::Accepted);
    onDialog([this](QWidget&) {
        onFileDialog(folder / "report.pdf");
        click("Save the report…");
    });
    click("Report…");
    EXPECT_TRUE(exists(folder / "report.pdf"));

    control("Note")->setFocus();
    QTest::keyClicks(control("Note"), "Still typing");
    onFileDialog(folder / "saved");
    press("Ctrl+S");
    EXPECT_EQ(loadProject(folder / "saved").scans.at(0).findings.at(2).note, "Still typing");
}

TEST_F(Thermography, ShapesAreMovedComparedAndDeletedOneByOne) {
    Grid<float> slope(40, 30);
    for (int pixel = 0; pixel < slope.size(); ++pixel) {
        slope[pixel] = 10.0F + static_cast<float>(pixel % 40) / 2;
    }
    writeTemperatureTable(slope, folder / "wall.csv");
    drop(folder / "wall.csv");
    dragOnImage({10, 5}, {10, 5});
    click("Give differences from it");
    choose("Measure", "Ellipse");
    dragOnImage({20, 10}, {30, 20});
    EXPECT_THAT(textOf("Readout"), HasSubstr("+7.5 K from the reference"));
    dragOnImage({10, 5}, {14, 5});
    EXPECT_THAT(textOf("Readout"), AllOf(HasSubstr("Spot 1: 17.0"), HasSubstr("+5.5 K from the reference")));
    QTest::keyClick(control("Image"), Qt::Key_Delete);
    EXPECT_THAT(project().shots.at(0).shapes,
                ElementsAre(testing::Field(&ImageShape::kind, ImageShape::Kind::Ellipse)));
    click("View and note");
    click("Turn");
    const auto* image = control<gui::ImageView>("Image");
    EXPECT_GT(image->placeOf({0, 0}).x(), image->placeOf({0, 29}).x()) << "the first row is now on the right";
}

TEST_F(Thermography, GoesFromAFolderOfFlirPicturesAndADrawingToAReport) {
    SKIP_WITHOUT_SHARED_DATA();
    std::filesystem::create_directory(folder / "card");
    for (const char* name : {"Thermogramme_infiltrometrie.jpg", "AFCIs_Infrared.jpg", "exiftool_FLIR.jpg"}) {
        std::filesystem::copy(sharedData("thermal/flir_jpeg") / name, folder / "card");
    }
    onDialog([this](QWidget& dialog) { static_cast<QDialog&>(dialog).accept(); });
    drop(sharedData("cases/door-leaf-wide-enough/door914.dxf"));
    click("Build network");
    onDialog([this](QWidget&) { click("Import"); });
    drop(folder / "card");
    ASSERT_EQ(project().shots.size(), 2U) << "the third has no temperatures";

    const auto* plan = control<gui::MapView>("Plan of the pictures");
    const auto pinTowards = [&](Point2 direction) {
        QWidget* view = control("Plan of the pictures");
        const Point2 from = project().network.rooms.at(0).centre;
        const QPointF end = plan->window().toScreen(from + direction);
        QMouseEvent move(QEvent::MouseMove, end, view->mapToGlobal(end), Qt::NoButton, Qt::LeftButton, {});
        QTest::mousePress(view, Qt::LeftButton, {}, plan->window().toScreen(from).toPoint());
        QApplication::sendEvent(view, &move);
        QTest::mouseRelease(view, Qt::LeftButton, {}, end.toPoint());
        settle();
    };
    pinTowards({0, 1});
    dragOnImage({41, 30}, {58, 41});
    click("Make it a finding");
    control<QListWidget>("Images")->setCurrentRow(1);
    pinTowards({-1, 0});
    click("Pin and corners");
    click("Lay it by corners");
    for (const auto& [pixel, corner] : {std::pair(Point2{30, 170}, Point2{0, 2.4}), {{300, 165}, {0, 3.5}}}) {
        dragOnImage(pixel, pixel);
        QTest::mouseClick(control("Plan of the pictures"), Qt::LeftButton, {},
                          plan->window().toScreen(corner).toPoint());
        settle();
    }
    EXPECT_THAT(textOf("State of the pin"), HasSubstr("2 and 2"));
    EXPECT_EQ(project().shots.at(1).pairs.size(), 2U) << message();
    click("Lay it by corners");
    click("Propose findings");
    auto* proposals = control<QComboBox>("Accept");
    choose("Accept", proposals->itemText(0));
    ASSERT_EQ(registerOf(project()).size(), 2U);
    EXPECT_NEAR(registerOf(project()).at(1).lastFound().finding.peak, 11.7, 0.05) << "FLIR Tools' coldest pixel";

    click("Register");
    onDialog([this](QWidget&) {
        EXPECT_THAT(textOf("What the report lacks"), HasSubstr("Client"));
        type("Client", "Ada <b>Homes");
        type("Air inside", "19");
        EXPECT_THAT(textOf("What the report lacks"), Not(HasSubstr("Client")));
        onFileDialog(folder / "report.pdf");
        click("Save the report…");
    });
    click("Report…");
    EXPECT_TRUE(exists(folder / "report.pdf"));
    EXPECT_EQ(project().scans.at(1).conditions.inside, 19);
}

TEST_F(Thermography, ADoubleClickLeavesNoPoint) {
    drop(slopeScan());
    click("Distance");
    clickPoint({2, 2, 0.1});
    const std::string measured = textOf("Readout");
    const QPoint other = viewport().placeOf({3, 3, 0.15}).value_or(QPointF()).toPoint();
    QTest::mouseClick(&viewport(), Qt::LeftButton, {}, other);
    EXPECT_NE(textOf("Readout"), measured);
    QMouseEvent second(QEvent::MouseButtonDblClick, other, viewport().mapToGlobal(other), Qt::LeftButton,
                       Qt::LeftButton, {});
    QApplication::sendEvent(&viewport(), &second);
    EXPECT_EQ(textOf("Readout"), measured);
}

TEST_F(Thermography, ComparesTwoSurveys) {
    dropCloud("then.ply", thermalRoom({warmFloor}, 200'000, 2));
    dropCloud("now.ply", thermalRoom({dampPatch}, 200'000));
    openTab("Findings");
    choose("Compare with", "then");
    EXPECT_THAT(rowsOf("Findings"), ElementsAre(ContainsRegex("Cold spot.*New"), ContainsRegex("Hot spot.*Gone")));
    openTab("Scan");
    click("Hide ceiling");
    choose("Colour by", "Change");
    click("Top");
    const QColor cooled = colourAt({3.8, 2.3, 0});
    EXPECT_GT(cooled.blue(), cooled.red() + 60);
    EXPECT_GT(colourAt({3.8, 4, 0}).lightness(), 220);
}

} // namespace thermarover::test
