#pragma once

#include "gui/common/colour_scale.hpp"

#include "thermarover/cloud/point_cloud.hpp"

#include <QWidget>
#include <memory>
#include <optional>

namespace thermarover::gui {

struct Legend {
    QString title;
    ColourScale scale;
};

enum class StandardView { Corner, Top, Front, Side };

/// The 3D view. Left drag orbits, right drag pans, the wheel zooms, a click picks and a double click centres on a
/// point. With the keyboard the arrows orbit (with Shift: pan), + and - zoom, and Enter picks in the middle.
class Viewport : public QWidget {
    Q_OBJECT

public:
    explicit Viewport(QWidget* parent = nullptr);
    ~Viewport() override;

    /// Asks for the OpenGL that VTK needs. Call it before the application is made.
    static void prepareOpenGl();

    /// `colours` has one entry a point. The camera moves only if the cloud is another one; null shows nothing.
    void showCloud(const std::shared_ptr<const PointCloud>& cloud, const std::vector<Rgb>& colours,
                   std::optional<Legend> legend);
    void setPointSize(double pixels);
    /// Hides the points above a height, so that one can look into rooms.
    void setCeiling(double height);

    void setView(StandardView view);
    void showAll();

    /// What is drawn, without the legend.
    QImage grabScene();

Q_SIGNALS:
    /// The index of the point under a click, or -1.
    void picked(qint64 point);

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
    std::optional<std::size_t> pointAt(QPointF place) const;
    void pick(QPointF place);
    void userMovedCamera();
    void redraw();

    std::unique_ptr<Scene> scene_;
};

} // namespace thermarover::gui
