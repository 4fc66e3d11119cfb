#include "gui/widgets/viewport/vtk_surface.hpp"

#include <vtkCamera.h>
#include <vtkGenericOpenGLRenderWindow.h>
#include <vtkOpenGLState.h>
#include <vtkRenderer.h>

#include <QElapsedTimer>
#include <QOpenGLContext>
#include <QOpenGLFunctions>

namespace thermarover::gui {

VtkSurface::VtkSurface(QWidget* parent) : QOpenGLWidget(parent) {
    window_->SetFrameBlitModeToNoBlit();
    window_->SetMultiSamples(0);
    window_->SetReadyForRendering(false);
    window_->AddRenderer(renderer_);
}

VtkSurface::~VtkSurface() {
    if (context() != nullptr) {
        context()->disconnect(this);
        releaseGraphics();
    }
}

void VtkSurface::initializeGL() {
    window_->SetIsCurrent(true);
    window_->SetSupportsOpenGL(1);
    window_->SetReadyForRendering(true);
    window_->OpenGLInit();
    connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &VtkSurface::releaseGraphics);
}

void VtkSurface::paintGL() {
    QElapsedTimer clock;
    clock.start();
    const QSize pixels = size() * devicePixelRatioF();
    window_->SetSize(pixels.width(), pixels.height());
    vtkOpenGLState* state = window_->GetState();
    state->Reset();
    state->Push();
    state->vtkglDepthFunc(GL_LEQUAL);
    renderer_->ResetCameraClippingRange();
    const double* depths = renderer_->GetActiveCamera()->GetClippingRange();
    renderer_->GetActiveCamera()->SetClippingRange(std::max(depths[0], nearest_), std::max(depths[1], 2 * nearest_));
    window_->Render();
    depthsSize_ = keepsDepths_ ? pixels : QSize(0, 0);
    depths_.resize(static_cast<std::size_t>(depthsSize_.width()) * depthsSize_.height());
    if (!depths_.empty()) {
        window_->GetZbufferData(0, 0, pixels.width() - 1, pixels.height() - 1, depths_.data());
    }
    state->vtkglBindFramebuffer(GL_DRAW_FRAMEBUFFER, defaultFramebufferObject());
    window_->BlitDisplayFramebuffer();
    state->Pop();

    // VTK leaves the background transparent, and Qt would blend it with what lies behind the window.
    QOpenGLFunctions* gl = context()->functions();
    gl->glBindFramebuffer(GL_FRAMEBUFFER, defaultFramebufferObject());
    gl->glDisable(GL_SCISSOR_TEST);
    gl->glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_TRUE);
    gl->glClearColor(0, 0, 0, 1);
    gl->glClear(GL_COLOR_BUFFER_BIT);
    gl->glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    gl->glFinish();
    Q_EMIT painted(static_cast<double>(clock.nsecsElapsed()) * 1e-9);
}

void VtkSurface::keepDepths(bool kept) {
    if (std::exchange(keepsDepths_, kept) != kept) {
        update();
    }
}

double VtkSurface::depthAt(QPointF place) const {
    constexpr int reach = 2; // Pixels, which closes the gaps between points.
    const QPoint middle = (place * devicePixelRatioF()).toPoint();
    const QRect around = QRect(middle - QPoint(reach, reach), middle + QPoint(reach, reach)) & QRect({}, depthsSize_);
    float stored = 1;
    for (int row = around.top(); row <= around.bottom(); ++row) {
        for (int column = around.left(); column <= around.right(); ++column) {
            stored = std::min(stored, depths_[(depthsSize_.height() - 1 - row) * depthsSize_.width() + column]);
        }
    }
    if (stored >= 1) {
        return std::numeric_limits<double>::infinity();
    }
    vtkCamera* camera = renderer_->GetActiveCamera();
    const double* range = camera->GetClippingRange();
    if (camera->GetParallelProjection() != 0) {
        return std::lerp(range[0], range[1], stored);
    }
    return 1 / std::lerp(1 / range[0], 1 / range[1], stored);
}

void VtkSurface::releaseGraphics() {
    makeCurrent();
    window_->Finalize();
    window_->SetReadyForRendering(false);
    doneCurrent();
}

} // namespace thermarover::gui
