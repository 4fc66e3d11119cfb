#pragma once

#include <QMatrix4x4>

namespace thermarover::gui {

/// A camera on a turntable, so that z always stays up. It works in the scene's frame, not the map's.
struct OrbitCamera {
    static constexpr float viewAngle = 30; ///< Degrees, from top to bottom.

    /// The height of the view at a depth of one.
    static float unitViewHeight();

    QVector3D target;
    float distance = 10;
    float azimuth = -60;  ///< Degrees from +x to where the camera stands.
    float elevation = 48; ///< Degrees above the horizon.

    /// What is more than this in front of the target is cut away, so that a wall does not hide what was flown to.
    float clearing = std::numeric_limits<float>::infinity();

    float nearest() const { return std::max(0.0F, distance - clearing); }
    QVector3D backward() const;
    QVector3D right() const;
    QVector3D up() const;
    QVector3D eye() const { return target + backward() * distance; }

    /// Shifts are in units of the view's height, y down.
    void orbit(QPointF shift);
    void pan(QPointF shift);
    /// Keeps what is at `offCentre` in its place.
    void zoom(float factor, QPointF offCentre);

    /// Moves so that the box fills a view whose ratio of width to height is `aspect`.
    void frame(const QVector3D& least, const QVector3D& most, float aspect);

    /// Takes points to their offset from the view's centre, in units of its height and y down, once divided by w.
    /// The w is the depth in front of the camera.
    QMatrix4x4 projection() const;
};

} // namespace thermarover::gui
