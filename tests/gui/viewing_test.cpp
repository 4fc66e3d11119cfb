#include "gui/widgets/common/text.hpp"
#include "inspecting_test.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/project/project_store.hpp"

#include <QApplication>
#include <QComboBox>
#include <QLineF>

namespace thermarover::test {

class Viewing : public Inspecting {
protected:
    void drawRound(const std::vector<Point3>& corners) {
        gui::Viewport& view = viewport();
        const auto place = [&](const Point3& corner) { return view.placeOf(corner).value(); };
        QTest::mousePress(&view, Qt::LeftButton, {}, place(corners.back()).toPoint());
        for (const Point3& corner : corners) {
            QMouseEvent move(QEvent::MouseMove, place(corner), view.mapToGlobal(place(corner)), Qt::NoButton,
                             Qt::LeftButton, {});
            QApplication::sendEvent(&view, &move);
        }
        QTest::mouseRelease(&view, Qt::LeftButton, {}, place(corners.back()).toPoint());
        settle();
    }
};

TEST_F(Viewing, ALassoDeletesWhatItEnclosesWithAndWithoutPerspective) {
    drop(slopeScan());
    click("Lasso");
    drawRound({{1, 1, 0.05}, {2, 1, 0.05}, {2, 2, 0.1}, {1, 2, 0.1}});
    EXPECT_NEAR(project().scans.at(0).cloud->size(), 150'000, 400);
    EXPECT_LT(colourAt({1.5, 1.5, 0.075}).value(), 40);
    click("Orthographic");
    drawRound({{2.5, 1, 0.05}, {3.5, 1, 0.05}, {3.5, 3, 0.15}});
    EXPECT_NEAR(project().scans.at(0).cloud->size(), 140'000, 800);
    press("Ctrl+Z");
    press("Ctrl+Z");
    EXPECT_EQ(project().scans.at(0).cloud->size(), 160'000U);
}

TEST_F(Viewing, ALassoLeavesTheRestOfAMeshWhole) {
    dropCloud("mesh.ply", {.offsets = {{1, 1, 0}, {3, 1, 0}, {3, 3, 0}, {1, 3, 0}}, .faces = {{0, 1, 3}, {1, 2, 3}}});
    click("Top");
    click("Lasso");
    drawRound({{0.97, 0.97, 0}, {1.5, 0.97, 0}, {0.97, 1.5, 0}});
    EXPECT_THAT(project().scans.at(0).cloud->faces, ElementsAre(Triangle{0, 1, 2}));
}

TEST_F(Viewing, ATurnedBoxTakesNumbersAndAFilterHidesValues) {
    drop(slopeScan());
    click("Top");
    click("Clipping box");
    type("x up to, in metres", "2");
    EXPECT_LT(colourAt({3, 0.5, 0}).value(), 40);
    type("Turn", "90");
    EXPECT_GT(colourAt({3, 0.5, 0}).value(), 60);
    EXPECT_LT(colourAt({3, 3, 0.15}).value(), 40);
    click("Reset clipping");
    choose("Filter by", "temperature");
    type("At most", "25");
    EXPECT_GT(colourAt({2.8, 2, 0.1}).value(), 60);
    EXPECT_LT(colourAt({3.2, 2, 0.1}).value(), 40);
}

TEST_F(Viewing, ASectionAndItsMeasurementAreKeptAndDrawn) {
    dropCloud("room.ply", simulatedScan(furnishedRoom(), standpoint(4, 3), {.rays = 400'000}));
    click("Sections and views");
    click("Plan");
    const auto pixelsOfAMetreAt = [&](double height) {
        return QLineF(viewport().placeOf({0, 0, height}).value(), viewport().placeOf({1, 0, height}).value()).length();
    };
    EXPECT_NEAR(pixelsOfAMetreAt(-1), pixelsOfAMetreAt(1), 0.01) << "there is no perspective";
    EXPECT_LT(colourAt({0, 0, -1.5}).value(), 40) << "the floor is cut away";

    click("Distance");
    clickPoint({0, -3, -0.3});
    clickPoint({0, 3, -0.3});
    click("Measurements");
    type("Call it", "Depth");
    click("Keep it");
    EXPECT_NEAR(project().scans.at(0).measurements.at(0).size(), 6, 0.03);
    EXPECT_TRUE(control<QComboBox>("Kept")->currentText().startsWith("Depth: "));

    onDialog([&](QWidget&) {
        type("Name", "Plan at hand height");
        click("Save");
    });
    click("Save this view…");
    const QPointF before = viewport().placeOf({4, 3, 0}).value();
    click("Along y");
    Q_EMIT control<QComboBox>("Saved views")->activated(0);
    EXPECT_LT(QLineF(viewport().placeOf({4, 3, 0}).value(), before).length(), 0.1);

    onFileDialog(folder / "plan.pdf");
    click("Save drawing…");
    EXPECT_EQ(readBytes(folder / "plan.pdf", 4), "%PDF");
    onFileDialog(folder / "plan.png");
    click("Save picture…");
    EXPECT_EQ(QImage(gui::toQt(folder / "plan.png")).size(), viewport().size());
    saveProject(project(), folder / "kept");
    const Scan read = loadProject(folder / "kept").scans.at(0);
    EXPECT_TRUE(read.views == project().scans.at(0).views && read.measurements == project().scans.at(0).measurements);
}

TEST_F(Viewing, AWallHidesAnOutlineOnTheFloorBehindIt) {
    dropCloud("room.ply", simulatedScan(furnishedRoom(), standpoint(4, 3), {.rays = 1'000'000}));
    click("Hide ceiling");
    for (const bool orthographic : {false, true}) {
        viewport().setCamera({.distance = 25, .azimuth = -90, .elevation = 45, .orthographic = orthographic});
        viewport().annotate({{.points = {{0, 0, -1.5}}, .facing = Point3{0, 0, 1}}});
        viewport().grabScene();
        EXPECT_TRUE(viewport().hides({0, -2.3, -1.5}));
        EXPECT_FALSE(viewport().hides({0, 1, -1.5}));
    }
}

TEST_F(Viewing, ADepthCamerasScanOpensUpright) {
    const Pose3 T_room_camera = standpoint(2, 1.5, -50) * Pose3::about(0, radians(-110));
    onDialog([&](QWidget&) { click("Import"); });
    dropCloud("camera.pcd", depthCameraScan(furnishedRoom(), T_room_camera));
    const Pose3 T_map_room = project().scans.at(0).T_map_scan * T_room_camera.inverse();
    EXPECT_GT(T_map_room.rotate({0, 0, 1})[2], 0.9999);
}

} // namespace thermarover::test
