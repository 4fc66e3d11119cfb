#include "gui/viewport/viewport.hpp"

#include "gui/viewport/cloud_actors.hpp"
#include "gui/viewport/viewport_overlay.hpp"
#include "gui/viewport/vtk_surface.hpp"

#include "thermarover/cloud/statistics.hpp"

#include <vtkCamera.h>
#include <vtkRenderer.h>

#include <QLabel>
#include <QMouseEvent>
#include <QOpenGLContext>
#include <QTimer>

namespace thermarover::gui {
namespace {

QVector3D vectorOf(const Offset3& offset) {
    return {offset[0], offset[1], offset[2]};
}

/// A few stray returns far outside must not shrink the room to a speck.
std::pair<QVector3D, QVector3D> mainExtentOf(const PointCloud& cloud) {
    const std::size_t stride = 1 + cloud.size() / 50'000;
    std::pair<QVector3D, QVector3D> extent;
    for (int axis = 0; axis < 3; ++axis) {
        std::vector<float> sample;
        for (std::size_t point = 0; point < cloud.size(); point += stride) {
            sample.push_back(cloud.offsets[point][axis]);
        }
        const ValueRange range = rangeOf(sample, 0.005);
        extent.first[axis] = static_cast<float>(range.low);
        extent.second[axis] = static_cast<float>(range.high);
    }
    return extent;
}

} // namespace

struct Viewport::Scene {
    explicit Scene(QWidget* owner)
        : surface(new VtkSurface(owner)), overlay(new ViewportOverlay(camera, owner)), actors(surface->renderer()) {}

    OrbitCamera camera;
    VtkSurface* surface;
    ViewportOverlay* overlay;
    CloudActors actors;
    std::shared_ptr<const PointCloud> cloud;
    double ceiling = std::numeric_limits<double>::infinity(); ///< As a z offset.
    QTimer rest;
    QPointF anchor;
    bool dragged = false;
    bool framed = true; ///< The camera still shows all, and should go on doing so when the view is resized.
};

Viewport::Viewport(QWidget* parent) : QWidget(parent), scene_(std::make_unique<Scene>(this)) {
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(240, 160);
    setAccessibleName(tr("3D view"));
    setAccessibleDescription(
        tr("The arrow keys orbit, with Shift they pan, plus and minus zoom, and Enter picks in the middle."));
    scene_->surface->setAttribute(Qt::WA_TransparentForMouseEvents);
    scene_->surface->renderer().SetBackground(0.075, 0.082, 0.1);
    scene_->rest.setSingleShot(true);
    scene_->rest.setInterval(250);
    connect(&scene_->rest, &QTimer::timeout, this, &Viewport::redraw);
}

Viewport::~Viewport() {
    // Its graphics are released while the actors that use them are still there.
    delete scene_->surface;
}

void Viewport::prepareOpenGl() {
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setVersion(3, 2);
    format.setProfile(QSurfaceFormat::CoreProfile);
    QSurfaceFormat::setDefaultFormat(format);
}

void Viewport::showCloud(const std::shared_ptr<const PointCloud>& cloud, const std::vector<Rgb>& colours,
                         std::optional<Legend> legend) {
    scene_->actors.show(cloud, colours);
    scene_->overlay->setLegend(std::move(legend));
    if (std::exchange(scene_->cloud, cloud) != cloud) {
        scene_->overlay->setMark({});
        setCeiling(std::numeric_limits<double>::infinity());
        setView(StandardView::Corner);
    }
    redraw();
}

void Viewport::setPointSize(double pixels) {
    scene_->actors.setPointSize(pixels * devicePixelRatioF());
    redraw();
}

void Viewport::setCeiling(double height) {
    scene_->ceiling = height - (scene_->cloud ? scene_->cloud->origin[2] : 0);
    scene_->actors.setCeiling(scene_->ceiling);
    redraw();
}

void Viewport::setView(StandardView view) {
    constexpr std::array<std::pair<float, float>, 4> angles{{{-60, 35}, {-90, 90}, {-90, 0}, {0, 0}}};
    std::tie(scene_->camera.azimuth, scene_->camera.elevation) = angles.at(static_cast<std::size_t>(view));
    showAll();
}

void Viewport::showAll() {
    if (scene_->cloud) {
        const auto [least, most] = mainExtentOf(*scene_->cloud);
        scene_->camera.frame(least, most, static_cast<float>(width()) / static_cast<float>(height()));
    }
    scene_->framed = true;
    redraw();
}

QImage Viewport::grabScene() {
    return scene_->surface->grabFramebuffer();
}

void Viewport::showEvent(QShowEvent* /*event*/) {
    static const bool usable = QOpenGLContext().create();
    if (!usable && findChild<QLabel*>() == nullptr) {
        auto* excuse = new QLabel(
            tr("The 3D view needs OpenGL 3.2. Install your graphics driver, or Mesa to draw without one."), this);
        excuse->setMargin(20);
        excuse->show();
        scene_->surface->hide();
        scene_->overlay->hide();
    }
}

void Viewport::resizeEvent(QResizeEvent* /*event*/) {
    scene_->surface->resize(size());
    scene_->overlay->resize(size());
    if (scene_->framed) {
        showAll();
    }
}

void Viewport::mousePressEvent(QMouseEvent* event) {
    scene_->anchor = event->position();
    scene_->dragged = false;
}

void Viewport::mouseMoveEvent(QMouseEvent* event) {
    const QPointF shift = event->position() - scene_->anchor;
    if (!scene_->dragged && shift.manhattanLength() < 4) {
        return;
    }
    scene_->dragged = true;
    scene_->anchor = event->position();
    if (event->buttons() == Qt::LeftButton && !event->modifiers().testFlag(Qt::ShiftModifier)) {
        scene_->camera.orbit(shift / height());
    } else {
        scene_->camera.pan(shift / height());
    }
    userMovedCamera();
}

void Viewport::mouseReleaseEvent(QMouseEvent* event) {
    if (!scene_->dragged && event->button() == Qt::LeftButton) {
        pick(event->position());
    }
}

void Viewport::mouseDoubleClickEvent(QMouseEvent* event) {
    scene_->dragged = true;
    if (const auto point = pointAt(event->position())) {
        scene_->camera.target = vectorOf(scene_->cloud->offsets[*point]);
        userMovedCamera();
    }
}

void Viewport::wheelEvent(QWheelEvent* event) {
    scene_->camera.zoom(std::pow(1.2F, static_cast<float>(event->angleDelta().y()) / 120),
                        offCentre(event->position()));
    userMovedCamera();
}

void Viewport::keyPressEvent(QKeyEvent* event) {
    constexpr double step = 0.04;
    const QHash<int, QPointF> arrows{
        {Qt::Key_Left, {-step, 0}}, {Qt::Key_Right, {step, 0}}, {Qt::Key_Up, {0, -step}}, {Qt::Key_Down, {0, step}}};
    const int key = event->key();
    if (arrows.contains(key) && event->modifiers().testFlag(Qt::ShiftModifier)) {
        scene_->camera.pan(arrows[key]);
    } else if (arrows.contains(key)) {
        scene_->camera.orbit(arrows[key]);
    } else if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus) {
        scene_->camera.zoom(key == Qt::Key_Minus ? 0.8F : 1.25F, {});
    } else if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        pick(QRectF(rect()).center());
        return;
    } else {
        QWidget::keyPressEvent(event);
        return;
    }
    userMovedCamera();
}

QPointF Viewport::offCentre(QPointF place) const {
    return (place - QRectF(rect()).center()) / height();
}

/// The nearest to the camera of the points drawn under the pointer; failing that, of those close to it.
std::optional<std::size_t> Viewport::pointAt(QPointF place) const {
    const QMatrix4x4 projection = scene_->camera.projection();
    const QVector2D wanted(offCentre(place));
    std::optional<std::size_t> found;
    std::pair<int, float> best{4, 0};
    for (std::size_t point = 0; scene_->cloud && point < scene_->cloud->size(); ++point) {
        const Offset3& offset = scene_->cloud->offsets[point];
        const QVector4D seen = projection * QVector4D(vectorOf(offset), 1);
        if (seen.w() > 0 && offset[2] <= scene_->ceiling) {
            const float pixels =
                std::min(99.0F, (seen.toVector2DAffine() - wanted).length() * static_cast<float>(height()));
            if (const std::pair rank{static_cast<int>(pixels / 3), seen.w()}; rank < best) {
                best = rank;
                found = point;
            }
        }
    }
    return found;
}

void Viewport::pick(QPointF place) {
    const auto point = pointAt(place);
    scene_->overlay->setMark(point ? std::optional(vectorOf(scene_->cloud->offsets[*point])) : std::nullopt);
    scene_->overlay->update();
    Q_EMIT picked(point ? static_cast<qint64>(*point) : -1);
}

void Viewport::userMovedCamera() {
    scene_->framed = false;
    scene_->rest.start();
    redraw();
}

void Viewport::redraw() {
    const OrbitCamera& orbit = scene_->camera;
    vtkCamera* camera = scene_->surface->renderer().GetActiveCamera();
    camera->SetViewAngle(OrbitCamera::viewAngle);
    camera->SetFocalPoint(orbit.target.x(), orbit.target.y(), orbit.target.z());
    camera->SetPosition(orbit.eye().x(), orbit.eye().y(), orbit.eye().z());
    camera->SetViewUp(orbit.up().x(), orbit.up().y(), orbit.up().z());
    scene_->actors.setMoving(scene_->rest.isActive());
    scene_->surface->update();
    scene_->overlay->update();
}

} // namespace thermarover::gui
