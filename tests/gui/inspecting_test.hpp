#pragma once

#include "gui/widgets/viewport/viewport.hpp"
#include "support/common/scans.hpp"
#include "window_test.hpp"

#include "thermarover/extension/format_registry.hpp"

#include <QLabel>

namespace thermarover::test {

using testing::ContainsRegex;

class Inspecting : public Window {
protected:
    /// A slope 4 m square that rises towards +y and is warm towards +x.
    std::filesystem::path slopeScan(double coldest = 10) {
        std::string text = "x,y,z,temperature\n";
        for (int row = 0; row < 400; ++row) {
            for (int column = 0; column < 400; ++column) {
                text += std::to_string(column) + "e-2," + std::to_string(row) + "e-2," + std::to_string(5 * row) +
                        "e-4," + QString::number(coldest + column / 20.0).toStdString() + "\n";
            }
        }
        return folder.write("slope.csv", text);
    }

    void dropCloud(const std::string& name, const PointCloud& cloud) {
        FormatRegistry::installed().writeCloud(cloud, folder / name);
        drop(folder / name);
    }

    void dropScan(const std::string& name, const Pose3& pose, const BoxWorld& world = furnishedRoom()) {
        dropCloud(name, simulatedScan(world, pose));
    }

    /// Waits until the scene is drawn in full detail.
    gui::Viewport& viewport() {
        auto* found = static_cast<gui::Viewport*>(control("3D view"));
        EXPECT_TRUE(QTest::qWaitFor([&] { return found->isRefined(); }, 300'000));
        return *found;
    }

    void clickPoint(const Point3& point) {
        QTest::mouseClick(&viewport(), Qt::LeftButton, {}, viewport().placeOf(point).value_or(QPointF()).toPoint());
        settle();
    }

    /// The lightest colour that is drawn near a point.
    QColor colourAt(const Point3& point) {
        const QImage scene = viewport().grabScene();
        const QPoint place = viewport().placeOf(point).value_or(QPointF()).toPoint();
        QRgb lightest = 0;
        for (int step = 0; step < 36; ++step) {
            const QRgb pixel = scene.pixel(place + QPoint(step % 6, step / 6));
            if (qGray(pixel) > qGray(lightest)) {
                lightest = pixel;
            }
        }
        return lightest;
    }

    std::string textOf(const QString& label) {
        return static_cast<QLabel*>(control(label))->text().replace(QChar::Nbsp, ' ').toStdString();
    }
};

} // namespace thermarover::test
