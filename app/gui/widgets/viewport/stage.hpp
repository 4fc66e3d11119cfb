#pragma once

#include "gui/widgets/viewport/actors.hpp"
#include "gui/widgets/viewport/orbit_camera.hpp"

#include <QTimer>
#include <thread>

namespace thermarover::gui {

class VtkSurface;

/// Keeps a VTK scene in step with a SceneContent and a camera. While the camera moves it draws as many points as the
/// computer manages at a steady frame rate. At rest it finds the visible points in the background, and draws those.
class Stage : public QObject {
public:
    Stage(VtkSurface& surface, const OrbitCamera& camera);

    /// Returns whether the number of clouds or their poses have changed.
    bool show(SceneContent content);
    /// In the map frame.
    void setCut(const Cut& cut);
    const Cut& cut() const { return cut_; }
    void setPointSize(double pixels);
    void setShaded(bool shaded);

    /// Call it when the camera or the size of the view has changed.
    void follow(bool moving);

    /// Whether the scene is drawn in full detail.
    bool isRefined() const { return !rest_.isActive() && !worker_.joinable(); }

    const PointScene& scene() const { return scene_; }
    /// The scene's origin, in the map frame.
    const Point3& origin() const { return origin_; }
    std::span<const ScenePoint> drawnPoints() const { return visible_ ? *visible_ : spread_; }
    Pick pickOf(const ScenePoint& point) const;

private:
    void rebuild();
    void spread();
    void refine();
    void adaptPointBudget(double seconds);
    void chooseActors();
    bool isAllMeshes() const;
    bool facesSuffice() const;
    /// In the screen's own pixels.
    int pointSize() const;

    VtkSurface& surface_;
    const OrbitCamera& camera_;
    SceneContent content_;
    PointScene scene_;
    Point3 origin_{};
    Cut cut_;
    double pointSize_ = 2;
    bool shaded_ = false;
    bool moving_ = false;

    std::size_t budget_ = 60'000; ///< The number of points that are drawn while the camera moves.
    std::vector<double> frameTimes_;
    std::vector<ScenePoint> spread_;
    std::optional<std::vector<ScenePoint>> visible_;
    Actor spreadActor_;
    Actor visibleActor_;
    Actor faces_;
    Actor quads_;
    Actor movingQuads_;

    QTimer rest_;
    std::jthread worker_; ///< Last, so that it is stopped and joined before the rest goes.
};

} // namespace thermarover::gui
