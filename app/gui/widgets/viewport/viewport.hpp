#pragma once

#include "gui/widgets/viewport/scene_content.hpp"

#include "thermarover/cloud_display/view.hpp"

#include <QWidget>

namespace thermarover::gui {

/// The 3D view. Left drag orbits, right drag pans, the wheel zooms, a click picks and a double click centres on a
/// point. With the keyboard the arrows orbit (with Shift: pan), + and - zoom, and Enter picks in the middle.
class Viewport : public QWidget {
    Q_OBJECT

public:
    explicit Viewport(QWidget* parent = nullptr);
    ~Viewport() override;

    /// Asks for the OpenGL that VTK needs. Call it before the application is made.
    static void prepareOpenGl();

    /// The camera moves only if the number of clouds or their poses have changed.
    void showContent(SceneContent content);
    void annotate(std::vector<Annotation> annotations);
    /// Hides what it does not keep.
    void setCut(const Cut& cut);
    void setPointSize(double pixels);
    /// Eye-dome shading darkens what lies behind its surroundings. Points get it at rest.
    void setShaded(bool shaded);

    /// The front and the side are those of the cut's box.
    void setView(StandardView view);
    void setOrthographic(bool orthographic);
    ViewCamera camera() const;
    void setCamera(const ViewCamera& camera);
    /// While it is on, a left drag draws a lasso instead of orbiting.
    void setLassoing(bool lassoing);
    void showAll();
    /// Shows all again, unless the user has moved the camera since the last time.
    void keepAllInView();
    /// Turns to look at a flat outline from the side of `normal`, and cuts away what would hide it until all is shown
    /// again.
    void face(std::span<const Point3> outline, const Point3& normal);

    /// Whether the scene is drawn in full detail.
    bool isRefined() const;
    /// What is drawn, without the legend and the annotations.
    QImage grabScene();
    /// Where a point of the map is in the view.
    std::optional<QPointF> placeOf(const Point3& point) const;
    /// Whether the camera is on the side of `point` that `normal` points to.
    bool seesFront(const Point3& point, const Point3& normal) const;
    /// Whether something is drawn well in front of it. That is known only while an annotation lies on a surface.
    bool hides(const Point3& point) const;

Q_SIGNALS:
    /// If Ctrl was held, it removes what is outside.
    void lassoed(const thermarover::Lasso& lasso);
    /// The last pick was the first half of a double click.
    void pickWithdrawn();
    /// The pick is empty if the click hit no point.
    void picked(const std::optional<thermarover::gui::Pick>& pick);

protected:
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Scene;

    QPointF offCentre(QPointF place) const;
    std::optional<Pick> pickAt(QPointF place) const;
    Lasso lassoOf(const QPolygonF& outline) const;
    QVector3D seenOf(const Point3& point) const;
    void measureScene();
    void frame(const Box3& box);
    void userMovedCamera();

    std::unique_ptr<Scene> scene_;
};

} // namespace thermarover::gui
