#pragma once

#include <vtkNew.h>

#include <QOpenGLWidget>

class vtkGenericOpenGLRenderWindow;
class vtkRenderer;

namespace thermarover::gui {

/// Lets VTK draw into a Qt 6 widget. VTK's own widget cannot be used: Debian builds it for Qt 5.
class VtkSurface : public QOpenGLWidget {
    Q_OBJECT

public:
    explicit VtkSurface(QWidget* parent);
    ~VtkSurface() override;

    vtkRenderer& renderer() { return *renderer_; }

    /// The least depth that is drawn.
    void setNearest(double depth) { nearest_ = depth; }

    /// Has each frame's depths kept for `depthAt`.
    void keepDepths(bool kept);
    /// The least depth of what is drawn within a few pixels of a place. Infinite if nothing is, or if it is not known.
    double depthAt(QPointF place) const;

Q_SIGNALS:
    void painted(double seconds);

protected:
    void initializeGL() override;
    void paintGL() override;

private:
    void releaseGraphics();

    vtkNew<vtkGenericOpenGLRenderWindow> window_;
    vtkNew<vtkRenderer> renderer_;
    double nearest_ = 0;
    bool keepsDepths_ = false;
    QSize depthsSize_;
    std::vector<float> depths_; ///< As OpenGL has them: from 0 to 1, and the lowest row first.
};

} // namespace thermarover::gui
