#include "gui/monitor/robot_eyes.hpp"

#include "gui/monitor/live_thermogram.hpp"
#include "gui/monitor/model_view.hpp"
#include "gui/session/wording.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/image_view.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/viewport/viewport.hpp"

#include <QTabWidget>

namespace thermarover::gui {
namespace {

/// Turned as the map is, with the robot in the middle, so that the view follows it.
std::shared_ptr<const PointCloud> scanAround(const RobotState& robot) {
    auto cloud = std::make_shared<PointCloud>();
    if (robot.cloud) {
        cloud->offsets = robot.cloud->body.points->offsets;
    } else {
        for (const Point2 point : robot.laser->body.points) {
            cloud->offsets.push_back(offsetFrom({}, {point.x, point.y, 0.2}));
        }
    }
    const Point2 ahead = directionAt(robot.place ? robot.place->body.pose.yaw : 0);
    for (Offset3& point : cloud->offsets) {
        point = offsetFrom(
            {}, {ahead.x * point[0] - ahead.y * point[1], ahead.y * point[0] + ahead.x * point[1], point[2]});
    }
    return cloud;
}

} // namespace

RobotEyes::RobotEyes(Session& session, LiveFleet& fleet)
    : QSplitter(Qt::Vertical),
      fleet_(fleet),
      viewport_(new Viewport),
      camera_(new ImageView(tr("Robot's camera"))),
      scanPart_(new ContentOrHint(viewport_, {.text = tr("A robot's live scan is shown here.")})),
      cameraPart_(new ContentOrHint(camera_, {.text = tr("Its camera is shown here.")})),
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
    connect(&fleet, &LiveFleet::updated, this, &RobotEyes::refresh);
    connect(&fleet, &LiveFleet::chosenChanged, this, [this] {
        scanShown_ = pictureShown_ = {};
        refresh();
    });
}

void RobotEyes::showModel(bool shown) {
    model_->setVisible(shown);
    scanPart_->setVisible(!shown);
    setSizes({250, 250, 220});
}

void RobotEyes::refresh() {
    const RobotState* robot = fleet_.chosen();
    const bool scanned = robot != nullptr && (robot->cloud || robot->laser);
    scanPart_->showContent(scanned);
    cameraPart_->showContent(robot != nullptr && robot->picture);
    if (const bool thermal = robot != nullptr && robot->thermogram; std::exchange(hadThermogram_, thermal) != thermal) {
        cameras_->setCurrentIndex(thermal ? 1 : 0);
    }
    if (isVisible() && scanned) {
        showScan(*robot);
    }
    if (isVisible() && robot != nullptr && robot->picture) {
        showContent(*robot);
    }
}

void RobotEyes::showScan(const RobotState& robot) {
    const double time = robot.cloud ? robot.cloud->time : robot.laser->time;
    const QString age = describeAge(time, fleet_.now(), sensorFreshFor);
    const std::pair wanted(time, toQt(robot.name) + (age.isEmpty() ? "" : ", " + age));
    if (const auto before = std::exchange(scanShown_, wanted); before != wanted) {
        const auto cloud = scanAround(robot);
        const auto colourOf = [cloud, old = !age.isEmpty()](std::size_t point) {
            return old ? Rgb{110, 110, 115} : ColourScale{-1, 2.8}(cloud->offsets[point][2]);
        };
        viewport_->showContent({.clouds = {{cloud, {}, colourOf}}, .notice = wanted.second});
        if (before.first == 0) {
            viewport_->showAll();
        }
    }
}

void RobotEyes::showContent(const RobotState& robot) {
    const QString age = describeAge(robot.picture->time, fleet_.now(), sensorFreshFor);
    const std::pair wanted(robot.picture->time, age.isEmpty() ? tr("Camera") : tr("Camera, %1").arg(age));
    if (std::exchange(pictureShown_, wanted) != wanted) {
        const message::Picture& picture = robot.picture->body;
        QImage image = QImage(picture.pixels->data(), picture.width, picture.height, picture.width * picture.channels,
                              picture.channels == 1 ? QImage::Format_Grayscale8 : QImage::Format_RGB888)
                           .convertToFormat(QImage::Format_RGB32);
        if (!age.isEmpty()) {
            QPainter(&image).fillRect(image.rect(), QColor(60, 60, 60, 190));
        }
        camera_->showContent({image, wanted.second});
    }
}

} // namespace thermarover::gui
