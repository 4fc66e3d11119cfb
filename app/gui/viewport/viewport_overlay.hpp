#pragma once

#include "gui/viewport/orbit_camera.hpp"
#include "gui/viewport/viewport.hpp"

namespace thermarover::gui {

/// What is drawn flat over the 3D view: the legend, the axes and the ring round the picked point.
class ViewportOverlay : public QWidget {
public:
    ViewportOverlay(const OrbitCamera& camera, QWidget* parent);

    void setLegend(std::optional<Legend> legend) { legend_ = std::move(legend); }
    void setMark(std::optional<QVector3D> mark) { mark_ = mark; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void paintLegend(QPainter& painter) const;
    void paintAxes(QPainter& painter) const;

    const OrbitCamera& camera_;
    std::optional<Legend> legend_;
    std::optional<QVector3D> mark_;
};

} // namespace thermarover::gui
