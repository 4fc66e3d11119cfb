#include "gui/widgets/viewport/viewport.hpp"

#include "gui/widgets/viewport/stage.hpp"
#include "gui/widgets/viewport/viewport_overlay.hpp"
#include "gui/widgets/viewport/vtk_surface.hpp"

#include "thermarover/core/geometry.hpp"

#include <vtkRenderer.h>

#include <QLabel>
#include <QMouseEvent>
#include <QOpenGLContext>
#include <QtMath>

namespace thermarover::gui {
namespace {

QVector3D vectorOf(const Offset3& offset) {
    return {offset[0], offset[1], offset[2]};
}

} // namespace

struct Viewport::Scene {
    explicit Scene(Viewport* owner)
        : surface(new VtkSurface(owner)), overlay(new ViewportOverlay(camera, owner)), stage(*surface, camera) {}

    OrbitCamera camera;
    VtkSurface* surface;
    ViewportOverlay* overlay;
    Stage stage;
    QPointF anchor;
    bool dragged = false;
    bool lassoing = false;
    QPolygonF lasso;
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

void Viewport::showContent(SceneContent content) {
    scene_->overlay->setLegend(content.legend, content.notice);
    const bool keepsCamera = content.keepsCamera;
    const bool moved = scene_->stage.show(std::move(content));
    measureScene();
    if (moved && !keepsCamera) {
        showAll();
    }
    scene_->overlay->update();
}

void Viewport::annotate(std::vector<Annotation> annotations) {
    scene_->surface->keepDepths(
        std::ranges::any_of(annotations, [](const Annotation& annotation) { return annotation.facing.has_value(); }));
    scene_->overlay->setAnnotations(std::move(annotations));
    scene_->overlay->update();
}

void Viewport::setCut(const Cut& cut) {
    scene_->stage.setCut(cut);
    scene_->overlay->update();
}

void Viewport::setPointSize(double pixels) {
    scene_->stage.setPointSize(pixels);
}

void Viewport::setShaded(bool shaded) {
    scene_->stage.setShaded(shaded);
}

void Viewport::setView(StandardView view) {
    ViewCamera wanted = camera();
    wanted.look(view, scene_->stage.cut().turn);
    setCamera(wanted);
    showAll();
}

void Viewport::setOrthographic(bool orthographic) {
    scene_->camera.orthographic = orthographic;
    measureScene();
    keepAllInView();
    scene_->stage.follow(false);
    scene_->overlay->update();
}

/// Only an orthographic camera needs to know how far the scene reaches.
void Viewport::measureScene() {
    if (scene_->camera.orthographic) {
        const Box3 box = extentOf({scene_->stage.scene().parts}, 0);
        scene_->camera.sceneRadius = static_cast<float>(distance({}, box.min) + distance(box.min, box.max));
        scene_->stage.follow(false);
    }
}

ViewCamera Viewport::camera() const {
    const OrbitCamera& own = scene_->camera;
    return {Pose3{.translation = scene_->stage.origin()} * Point3{own.target.x(), own.target.y(), own.target.z()},
            own.distance, own.azimuth, own.elevation, own.orthographic};
}

void Viewport::setCamera(const ViewCamera& camera) {
    scene_->camera = {.target = vectorOf(offsetFrom(scene_->stage.origin(), camera.target)),
                      .distance = static_cast<float>(camera.distance),
                      .azimuth = static_cast<float>(camera.azimuth),
                      .elevation = static_cast<float>(camera.elevation)};
    scene_->framed = false;
    setOrthographic(camera.orthographic);
}

void Viewport::setLassoing(bool lassoing) {
    scene_->lassoing = lassoing;
    setCursor(lassoing ? Qt::CrossCursor : Qt::ArrowCursor);
}

void Viewport::showAll() {
    scene_->camera.clearing = OrbitCamera{}.clearing;
    // A few stray returns far outside must not shrink the room to a speck.
    constexpr double strayShare = 0.005;
    frame(extentOf(scene_->stage.scene(), strayShare));
    scene_->framed = true;
}

void Viewport::keepAllInView() {
    if (scene_->framed) {
        showAll();
    }
}

void Viewport::face(std::span<const Point3> outline, const Point3& normal) {
    constexpr double marginMetres = 0.5;
    // A surface whose unit normal has a larger z is a floor or a ceiling, and gives no direction to look from.
    constexpr double horizontalNormalZ = 0.9;
    Box3 box;
    if (!outline.empty()) {
        box = {{infinity, infinity, infinity}, {-infinity, -infinity, -infinity}};
    }
    for (const Point3& corner : outline) {
        for (int axis = 0; axis < 3; ++axis) {
            const double at = corner[axis] - scene_->stage.origin()[axis];
            box.min[axis] = std::min(box.min[axis], at - marginMetres);
            box.max[axis] = std::max(box.max[axis], at + marginMetres);
        }
    }
    if (std::abs(normal[2]) > horizontalNormalZ) {
        scene_->camera.elevation = static_cast<float>(std::copysign(60.0, normal[2]));
    } else {
        scene_->camera.azimuth = static_cast<float>(qRadiansToDegrees(std::atan2(normal[1], normal[0])));
        scene_->camera.elevation = 20.0F;
    }
    scene_->camera.clearing = static_cast<float>(0.3 + 0.4 * distance(box.min, box.max));
    frame(box);
    scene_->framed = false;
}

bool Viewport::isRefined() const {
    return scene_->stage.isRefined();
}

QVector3D Viewport::seenOf(const Point3& point) const {
    return scene_->camera.toEye().map(vectorOf(offsetFrom(scene_->stage.origin(), point)));
}

std::optional<QPointF> Viewport::placeOf(const Point3& point) const {
    if (const QVector3D seen = seenOf(point); seen.z() > scene_->camera.nearest()) {
        return QRectF(rect()).center() + scene_->camera.offCentre(seen).toPointF() * height();
    }
    return std::nullopt;
}

bool Viewport::seesFront(const Point3& point, const Point3& normal) const {
    QVector3D toEye = scene_->camera.backward();
    if (!scene_->camera.orthographic) {
        toEye = scene_->camera.eye() - vectorOf(offsetFrom(scene_->stage.origin(), point));
    }
    return QVector3D::dotProduct(toEye, vectorOf(offsetFrom({}, normal))) > 0;
}

bool Viewport::hides(const Point3& point) const {
    // A surface must not hide what lies on it. It is rough, and where it is seen aslant its next pixels are nearer.
    constexpr double roughnessMetres = 0.2;
    constexpr double slantPixels = 15;
    const std::optional<QPointF> place = placeOf(point);
    const float depth = seenOf(point).z();
    return place && scene_->surface->depthAt(*place) <
                        depth - roughnessMetres - slantPixels * scene_->camera.viewHeightAt(depth) / height();
}

QImage Viewport::grabScene() {
    return scene_->surface->grabFramebuffer();
}

void Viewport::showEvent(QShowEvent* /*event*/) {
    static const bool usable = QOpenGLContext().create();
    if (!usable && findChild<QLabel*>() == nullptr) {
        auto* explanation = new QLabel(
            tr("The 3D view needs OpenGL 3.2. Install your graphics driver, or Mesa to draw without one."), this);
        explanation->setMargin(20);
        explanation->show();
        scene_->surface->hide();
        scene_->overlay->hide();
    }
}

void Viewport::resizeEvent(QResizeEvent* /*event*/) {
    scene_->surface->resize(size());
    scene_->overlay->resize(size());
    keepAllInView();
    scene_->stage.follow(true);
}

void Viewport::mousePressEvent(QMouseEvent* event) {
    scene_->anchor = event->position();
    scene_->dragged = false;
}

void Viewport::mouseMoveEvent(QMouseEvent* event) {
    // A smaller movement still counts as a click.
    constexpr double dragPixels = 4;
    const QPointF shift = event->position() - scene_->anchor;
    if (!scene_->dragged && shift.manhattanLength() < dragPixels) {
        return;
    }
    const bool pans = event->buttons() != Qt::LeftButton || event->modifiers().testFlag(Qt::ShiftModifier);
    scene_->dragged = true;
    const QPointF from = std::exchange(scene_->anchor, event->position());
    if (scene_->lassoing && !pans) {
        if (scene_->lasso.empty()) {
            scene_->lasso.append(from);
        }
        scene_->lasso.append(event->position());
        scene_->overlay->setLasso(scene_->lasso);
        return;
    }
    if (!pans) {
        scene_->camera.orbit(shift / height());
    } else {
        scene_->camera.pan(shift / height());
    }
    userMovedCamera();
}

void Viewport::mouseReleaseEvent(QMouseEvent* event) {
    const QPolygonF outline = std::exchange(scene_->lasso, {});
    scene_->overlay->setLasso({});
    if (outline.size() > 2) {
        Lasso lasso = lassoOf(outline);
        lasso.removesOutside = event->modifiers().testFlag(Qt::ControlModifier);
        Q_EMIT lassoed(lasso);
    } else if (!scene_->dragged && event->button() == Qt::LeftButton) {
        Q_EMIT picked(pickAt(event->position()));
    }
}

void Viewport::mouseDoubleClickEvent(QMouseEvent* event) {
    scene_->dragged = true;
    if (const auto pick = pickAt(event->position())) {
        if (event->button() == Qt::LeftButton) {
            Q_EMIT pickWithdrawn();
        }
        scene_->camera.target = vectorOf(offsetFrom(scene_->stage.origin(), pick->position));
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
    } else if (key == Qt::Key_Plus || key == Qt::Key_Equal) {
        scene_->camera.zoom(1.25F, {});
    } else if (key == Qt::Key_Minus) {
        scene_->camera.zoom(0.8F, {});
    } else if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        Q_EMIT picked(pickAt(QRectF(rect()).center()));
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

Lasso Viewport::lassoOf(const QPolygonF& outline) const {
    const OrbitCamera& own = scene_->camera;
    const Point3 eye =
        Pose3{.translation = scene_->stage.origin()} * Point3{own.eye().x(), own.eye().y(), own.eye().z()};
    Lasso lasso{.T_eye_map = camera().axes() * Pose3{.translation = eye}.inverse(),
                .perspective = !own.orthographic,
                .nearest = own.nearest(),
                .shown = scene_->stage.cut()};
    for (const QPointF corner : outline) {
        const QPointF seen = offCentre(corner) * own.viewHeightAt(1);
        lasso.outline.push_back({seen.x(), seen.y()});
    }
    return lasso;
}

/// Of the points drawn close to the pointer, the closest on the surface that is in front.
std::optional<Pick> Viewport::pickAt(QPointF place) const {
    const QMatrix4x4 toEye = scene_->camera.toEye();
    const QVector2D wanted(offCentre(place));
    const OrbitCamera& camera = scene_->camera;
    const QVector3D start = camera.pointAt(wanted, camera.nearest());
    const QVector3D ray = camera.pointAt(wanted, camera.nearest() + camera.eyeDistance()) - start;
    if (const auto hit =
            meshHit(scene_->stage.scene(), {start.x(), start.y(), start.z()}, {ray.x(), ray.y(), ray.z()})) {
        return Pick{hit->part, hit->point,
                    Pose3{.translation = scene_->stage.origin()} *
                        Point3{hit->position[0], hit->position[1], hit->position[2]}};
    }
    struct Candidate {
        float pixels;
        float depth;
        const ScenePoint* point;
    };
    constexpr float reachPixels = 12;
    // The front surface is that of the nearest point in the innermost ring round the pointer that has any.
    constexpr float ringPixels = 3;
    const auto rows = static_cast<float>(height());
    std::vector<Candidate> near;
    std::pair<int, float> front{99, 0};
    for (const ScenePoint& point : scene_->stage.drawnPoints()) {
        const QVector3D seen = toEye.map(vectorOf(point.position));
        if (const float pixels = (camera.offCentre(seen) - wanted).length() * rows;
            seen.z() > camera.nearest() && pixels < reachPixels) {
            near.push_back({pixels, seen.z(), &point});
            front = std::min(front, {static_cast<int>(pixels / ringPixels), seen.z()});
        }
    }
    std::erase_if(near, [&](const Candidate& candidate) {
        return candidate.depth > front.second + reachPixels * camera.viewHeightAt(front.second) / rows;
    });
    const auto closest = std::min_element(near.begin(), near.end(),
                                          [](const Candidate& a, const Candidate& b) { return a.pixels < b.pixels; });
    if (closest == near.end()) {
        return std::nullopt;
    }
    return scene_->stage.pickOf(*closest->point);
}

void Viewport::frame(const Box3& box) {
    scene_->camera.frame(vectorOf(offsetFrom({}, box.min)), vectorOf(offsetFrom({}, box.max)),
                         static_cast<float>(width()) / static_cast<float>(height()));
    scene_->stage.follow(false);
    scene_->overlay->update();
}

void Viewport::userMovedCamera() {
    scene_->framed = false;
    scene_->stage.follow(true);
    scene_->overlay->update();
}

} // namespace thermarover::gui
