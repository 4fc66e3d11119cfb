#include "gui/widgets/viewport/stage.hpp"

#include "gui/widgets/viewport/vtk_surface.hpp"

#include <vtkCamera.h>
#include <vtkRenderer.h>

#include <QtMath>

namespace thermarover::gui {
namespace {

Offset3 offsetOf(const QVector3D& vector) {
    return {vector.x(), vector.y(), vector.z()};
}

} // namespace

Stage::Stage(VtkSurface& surface, const OrbitCamera& camera)
    : surface_(surface),
      camera_(camera),
      spreadActor_(surface.renderer()),
      visibleActor_(surface.renderer()),
      faces_(surface.renderer()),
      quads_(surface.renderer()),
      movingQuads_(surface.renderer()) {
    rest_.setSingleShot(true);
    connect(&rest_, &QTimer::timeout, this, &Stage::refine);
    connect(&surface, &VtkSurface::painted, this, &Stage::adaptPointBudget, Qt::QueuedConnection);
}

bool Stage::show(SceneContent content) {
    content_ = std::move(content);
    const Point3 before = origin_;
    const auto posesOf = [](const std::vector<PointScene::Part>& parts) {
        std::vector<Pose3> poses(parts.size());
        std::transform(parts.begin(), parts.end(), poses.begin(), std::mem_fn(&PointScene::Part::T_scene_cloud));
        return poses;
    };
    if (!content_.clouds.empty()) {
        origin_ = content_.clouds.front().T_map_cloud * content_.clouds.front().cloud->origin;
    }
    std::vector<PointScene::Part> parts;
    for (const ShownCloud& shown : content_.clouds) {
        parts.push_back({shown.cloud, Pose3{.translation = origin_}.inverse() * shown.T_map_cloud});
    }
    const bool moved = posesOf(scene_.parts) != posesOf(parts) || before != origin_;
    if (std::exchange(scene_.parts, parts) != parts) {
        visible_.reset();
    }
    rebuild();
    return moved;
}

void Stage::setCut(const Cut& cut) {
    if (std::exchange(cut_, cut) != cut) {
        visible_.reset();
        rebuild();
        follow(true);
    }
}

void Stage::setPointSize(double pixels) {
    pointSize_ = pixels;
    spread();
    follow(false);
}

void Stage::setShaded(bool shaded) {
    shaded_ = shaded;
    for (Actor* polygons : {&faces_, &quads_, &movingQuads_}) {
        polygons->setLit(shaded);
    }
    follow(false);
}

void Stage::follow(bool moving) {
    vtkCamera* camera = surface_.renderer().GetActiveCamera();
    camera->SetViewAngle(OrbitCamera::viewAngle);
    camera->SetParallelProjection(static_cast<int>(camera_.orthographic));
    camera->SetParallelScale(camera_.viewHeightAt(camera_.distance) / 2);
    camera->SetFocalPoint(camera_.target.x(), camera_.target.y(), camera_.target.z());
    camera->SetPosition(camera_.eye().x(), camera_.eye().y(), camera_.eye().z());
    camera->SetViewUp(camera_.up().x(), camera_.up().y(), camera_.up().z());
    surface_.setNearest(camera_.nearest());
    worker_ = {};
    visible_.reset();
    moving_ = moving;
    // The camera counts as resting once it has not moved for this long.
    constexpr int restMilliseconds = 250;
    rest_.start(moving ? restMilliseconds : 0);
    chooseActors();
}

Pick Stage::pickOf(const ScenePoint& point) const {
    const ShownCloud& shown = content_.clouds[point.part];
    return {point.part, point.point, shown.T_map_cloud * shown.cloud->position(point.point)};
}

void Stage::rebuild() {
    scene_.cut = cut_.moved(Pose3{.translation = origin_}.inverse());
    faces_.showFaces(scene_, content_.clouds);
    quads_.showQuads(content_.quads, origin_, scene_.cut);
    movingQuads_.showQuads(content_.movingQuads, origin_, scene_.cut);
    spread();
    if (visible_) {
        visibleActor_.showPoints(*visible_, content_.clouds, static_cast<float>(pointSize()));
        chooseActors();
    } else {
        follow(moving_);
    }
}

void Stage::spread() {
    spread_ = spreadPoints(scene_, budget_);
    int pixels = pointSize();
    if (isAllMeshes()) {
        // The points stand in for a closed surface.
        pixels *= 2;
    }
    spreadActor_.showPoints(spread_, content_.clouds, static_cast<float>(pixels));
}

void Stage::refine() {
    moving_ = false;
    if (facesSuffice() || (scene_.size() <= budget_ && !shaded_)) {
        chooseActors();
        return;
    }
    // A dense scan fills every cell, so larger cells make it quicker to draw. A sparse one would look blocky.
    constexpr std::size_t denseScanInBudgets = 25;
    QSizeF cells = surface_.size();
    if (scene_.size() > denseScanInBudgets * budget_) {
        cells /= pointSize() / surface_.devicePixelRatioF();
    }
    GridCamera gridCamera{offsetOf(camera_.eye()),
                          {offsetOf(camera_.right()), offsetOf(-camera_.up()), offsetOf(-camera_.backward())},
                          static_cast<float>(cells.height()) / OrbitCamera::unitViewHeight(),
                          qCeil(cells.width()),
                          qCeil(cells.height()),
                          shaded_,
                          camera_.nearest()};
    if (camera_.orthographic) {
        gridCamera.orthographicDepth = camera_.distance;
    }
    worker_ = std::jthread([this, gridCamera, scene = scene_](const std::stop_token& stop) {
        const auto finish = [this, stop, points = visiblePoints(scene, gridCamera, stop)] {
            if (!stop.stop_requested()) {
                worker_.join();
                visible_ = points;
                visibleActor_.showPoints(points, content_.clouds, static_cast<float>(pointSize()));
                chooseActors();
            }
        };
        QMetaObject::invokeMethod(this, finish, Qt::QueuedConnection);
    });
}

void Stage::adaptPointBudget(double seconds) {
    constexpr double targetFrameSeconds = 0.02;
    // The quickest of a few frames counts, since one may have had to upload the points.
    constexpr std::size_t framesToJudge = 3;
    constexpr double fewestPoints = 1.5e4;
    constexpr double mostPoints = 3e6;
    // A new budget means choosing and uploading the points again, so factors between these two are ignored.
    constexpr double shrinkBelow = 0.75;
    constexpr double growAbove = 1.6;
    if (!moving_) {
        return;
    }
    frameTimes_.push_back(seconds);
    if (frameTimes_.size() < framesToJudge) {
        return;
    }
    const double factor = std::clamp(targetFrameSeconds / std::ranges::min(frameTimes_), 0.3, 3.0);
    const auto budget =
        static_cast<std::size_t>(std::clamp(static_cast<double>(budget_) * factor, fewestPoints, mostPoints));
    frameTimes_.clear();
    if (budget != budget_ && (factor < shrinkBelow || (factor > growAbove && scene_.size() > budget_))) {
        budget_ = budget;
        spread();
    }
}

void Stage::chooseActors() {
    const bool withFaces = !moving_ || scene_.size() < budget_;
    spreadActor_.setVisible(!content_.pointsHidden && !visible_ && !(withFaces && facesSuffice()));
    visibleActor_.setVisible(!content_.pointsHidden && visible_);
    faces_.setVisible(!content_.pointsHidden && withFaces);
    quads_.setVisible(!moving_);
    movingQuads_.setVisible(moving_);

    surface_.update();
}

bool Stage::isAllMeshes() const {
    return std::none_of(scene_.parts.begin(), scene_.parts.end(),
                        [](const PointScene::Part& part) { return part.cloud->faces.empty(); });
}

/// In a plan or a section the walls are seen edge on, and only their vertices show them.
bool Stage::facesSuffice() const {
    return isAllMeshes() && !camera_.orthographic;
}

int Stage::pointSize() const {
    return std::max(1, qRound(pointSize_ * surface_.devicePixelRatioF()));
}

} // namespace thermarover::gui
