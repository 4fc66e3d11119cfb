#include "gui/monitor/sensor_views.hpp"

#include "gui/monitor/live_thermogram.hpp"
#include "gui/monitor/model_view.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/image_view.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/viewport/viewport.hpp"

#include <QTabWidget>

namespace thermarover::gui {
namespace {

enum CameraTab { PhotoTab, ThermalTab };

/// The scan is turned to the axes of the map but keeps the robot at its origin, so that the view follows the robot.
std::shared_ptr<const PointCloud> scanAround(const RobotState& robot) {
    // A 2D laser scan has no height of its own.
    constexpr double laserHeightMetres = 0.2;
    auto cloud = std::make_shared<PointCloud>();
    if (robot.cloud) {
        cloud->offsets = robot.cloud->body.points->offsets;
    } else {
        for (const Point2 point : robot.laser->body.points) {
            cloud->offsets.push_back(offsetFrom({}, {point.x, point.y, laserHeightMetres}));
        }
    }
    const double yaw = robot.place ? robot.place->body.pose.yaw : 0;
    const Point2 ahead = directionAt(yaw);
    for (Offset3& point : cloud->offsets) {
        point = offsetFrom(
            {}, {ahead.x * point[0] - ahead.y * point[1], ahead.y * point[0] + ahead.x * point[1], point[2]});
    }
    return cloud;
}

} // namespace

SensorViews::SensorViews(Session& session, LiveFleet& fleet)
    : QSplitter(Qt::Vertical),
      fleet_(fleet),
      viewport_(new Viewport),
      camera_(new ImageView(tr("Robot's camera"))),
      scanPart_(new ContentOrHint(viewport_, {.text = tr("A robot's live scan is shown here.")})),
      cameraPart_(new ContentOrHint(camera_, {.text = tr("A robot's camera is shown here.")})),
      cameras_(new QTabWidget),
      model_(new ModelView(session, fleet)) {
    setHandleWidth(1);
    addWidget(model_);
    addWidget(scanPart_);
    addWidget(cameras_);
    showModel(false);
    cameras_->setAccessibleName(tr("Cameras"));
    cameras_->setDocumentMode(true);
    cameras_->addTab(cameraPart_, tr("Camera"));
    cameras_->addTab(new LiveThermogram(session, fleet), tr("Thermal"));
    viewport_->setAccessibleName(tr("Live scan"));
    viewport_->setShaded(false);
    viewport_->annotate({{.points = {Point3{}}}});
    connect(&fleet, &LiveFleet::updated, this, &SensorViews::refresh);
    connect(&fleet, &LiveFleet::chosenChanged, this, [this] {
        scanShown_ = {};
        photoShown_ = {};
        refresh();
    });
}

void SensorViews::showModel(bool shown) {
    model_->setVisible(shown);
    scanPart_->setVisible(!shown);
    setSizes({250, 250, 220});
}

void SensorViews::refresh() {
    const RobotState* robot = fleet_.chosen();
    const bool scanned = robot != nullptr && (robot->cloud || robot->laser);
    scanPart_->showContent(scanned);
    cameraPart_->showContent(robot != nullptr && robot->picture);
    if (const bool thermal = robot != nullptr && robot->thermogram; std::exchange(hadThermogram_, thermal) != thermal) {
        cameras_->setCurrentIndex(thermal ? ThermalTab : PhotoTab);
    }
    if (isVisible() && scanned) {
        showScan(*robot);
    }
    if (isVisible() && robot != nullptr && robot->picture) {
        showPhoto(*robot);
    }
}

void SensorViews::showScan(const RobotState& robot) {
    const double time = robot.cloud ? robot.cloud->time : robot.laser->time;
    const SensorFrame frame = sensorFrameAt(time, fleet_.now(), toQt(robot.name));
    if (frame == scanShown_) {
        return;
    }
    const bool isFirst = scanShown_.time == 0;
    scanShown_ = frame;
    const auto cloud = scanAround(robot);
    const auto colourOf = [cloud, stale = frame.stale](std::size_t point) {
        if (stale) {
            return Rgb{110, 110, 115};
        }
        const ColourScale heightsInMetres{-1, 2.8};
        return heightsInMetres(cloud->offsets[point][2]);
    };
    viewport_->showContent({.clouds = {{cloud, {}, colourOf}}, .notice = frame.caption});
    if (isFirst) {
        viewport_->showAll();
    }
}

void SensorViews::showPhoto(const RobotState& robot) {
    const SensorFrame frame = sensorFrameAt(robot.picture->time, fleet_.now(), tr("Camera"));
    if (frame == photoShown_) {
        return;
    }
    photoShown_ = frame;
    const message::Picture& photo = robot.picture->body;
    const QImage::Format format = photo.channels == 1 ? QImage::Format_Grayscale8 : QImage::Format_RGB888;
    QImage image = QImage(photo.pixels->data(), photo.width, photo.height, photo.width * photo.channels, format)
                       .convertToFormat(QImage::Format_RGB32);
    if (frame.stale) {
        greyOut(image);
    }
    camera_->showContent({image, frame.caption});
}

} // namespace thermarover::gui
