#pragma once

#include "gui/widgets/viewport/orbit_camera.hpp"
#include "gui/widgets/viewport/viewport.hpp"

namespace thermarover::gui {

/// What is drawn flat over the 3D view: the legend, the axes, the scale bar, the annotations and the lasso.
class ViewportOverlay : public QWidget {
public:
    ViewportOverlay(const OrbitCamera& camera, Viewport* parent);

    void setLegend(std::optional<Legend> legend, QString notice) {
        legend_ = std::move(legend);
        notice_ = std::move(notice);
    }
    void setAnnotations(std::vector<Annotation> annotations) { annotations_ = std::move(annotations); }
    void setLasso(const QPolygonF& outline);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void paintAnnotation(QPainter& painter, const Annotation& annotation) const;
    void paintLegend(QPainter& painter) const;
    void paintAxes(QPainter& painter) const;

    const OrbitCamera& camera_;
    const Viewport& viewport_;
    std::optional<Legend> legend_;
    QString notice_;
    std::vector<Annotation> annotations_;
    QPolygonF lasso_;
};

} // namespace thermarover::gui
