#include "gui/viewport/viewport.hpp"
#include "gui/window_test.hpp"

#include <QLabel>
#include <fstream>

namespace thermarover::test {
namespace {

/// A slope 4 m square that rises towards +y and is warm towards +x.
std::filesystem::path slopeScan(const ScratchFolder& folder) {
    std::string text = "FIELDS x y z temperature\nPOINTS 40000\nDATA ascii\n";
    for (int row = 0; row < 200; ++row) {
        for (int column = 0; column < 200; ++column) {
            text += std::to_string(2 * column) + "e-2 " + std::to_string(2 * row) + "e-2 " + std::to_string(row) +
                    "e-3 " + std::to_string(column) + "\n";
        }
    }
    return folder.write("slope.pcd", text);
}

/// The mean colour of what is drawn near a place, given in heights of the view from its centre.
QColor drawnColour(gui::Viewport& viewport, QPointF offCentre) {
    const QImage scene = viewport.grabScene();
    const QPoint place = (QRectF(scene.rect()).center() + offCentre * scene.height()).toPoint();
    QRgb lightest = 0;
    for (int step = 0; step < 36; ++step) {
        const QRgb pixel = scene.pixel(place + QPoint(step % 6, step / 6));
        lightest = qGray(pixel) > qGray(lightest) ? pixel : lightest;
    }
    return lightest;
}

} // namespace

TEST_F(Window, TheViewportDrawsAScanInTheColoursOfItsField) {
    drop(slopeScan(folder));
    auto& viewport = *static_cast<gui::Viewport*>(control("3D view"));
    click("Top");
    EXPECT_GT(drawnColour(viewport, {0, -0.42}).red(), 170) << "high ground is yellow";
    EXPECT_GT(drawnColour(viewport, {0, 0.42}).blue(), 110) << "low ground is blue";
    EXPECT_LT(drawnColour(viewport, {0.6, 0}).value(), 40) << "nothing is drawn beside the scan";

    choose("Colour by", "temperature");
    EXPECT_GT(drawnColour(viewport, {0.42, 0}).red(), 170);
    EXPECT_LT(drawnColour(viewport, {-0.42, 0}).red(), 90);

    QTest::keyClick(control("Show up to"), Qt::Key_Home);
    EXPECT_LT(drawnColour(viewport, {0, -0.42}).value(), 40) << "the high ground is cut away";
}

TEST_F(Window, PicksThePointUnderThePointerAndOrbits) {
    drop(slopeScan(folder));
    auto& viewport = *static_cast<gui::Viewport*>(control("3D view"));
    click("Top");
    click("3D view");
    EXPECT_THAT(static_cast<QLabel*>(control("Picked point"))->text().toStdString(),
                testing::ContainsRegex("x: (1\\.9|2\\.0).*y: (1\\.9|2\\.0).*temperature"));
    const QImage before = viewport.grabScene();
    QTest::keyClick(&viewport, Qt::Key_Left);
    EXPECT_TRUE(viewport.grabScene() != before);
}

TEST_F(Window, NothingLoadsQt5) {
    openOfficeAndBuild();
    drop(slopeScan(folder));
    std::ifstream maps("/proc/self/maps");
    const std::string loaded(std::istreambuf_iterator<char>(maps), {});
    EXPECT_TRUE(loaded.find("libvtkRenderingOpenGL2") != std::string::npos &&
                loaded.find("libpcl_io") != std::string::npos);
    EXPECT_EQ(loaded.find("Qt5"), std::string::npos);
}

} // namespace thermarover::test
