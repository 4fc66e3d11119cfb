#pragma once

#include <QMatrix4x4>
#include <QVector2D>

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

    /// Without perspective, `distance` only says how much is shown, and the eye stands back far enough to have the
    /// whole scene before it.
    bool orthographic = false;
    float sceneRadius = 0; ///< About the scene's origin.

    float eyeDistance() const { return orthographic ? distance + target.length() + sceneRadius : distance; }
    float nearest() const { return std::max(0.0F, eyeDistance() - clearing); }
    /// The height of the view at a depth.
    float viewHeightAt(float depth) const { return (orthographic ? distance : depth) * unitViewHeight(); }
    QVector3D backward() const;
    QVector3D right() const;
    QVector3D up() const;
    QVector3D eye() const { return target + backward() * eyeDistance(); }

    /// Shifts are in units of the view's height, y down.
    void orbit(QPointF shift);
    void pan(QPointF shift);
    /// Keeps what is at `offCentre` in its place.
    void zoom(float factor, QPointF offCentre);

    /// Moves so that the box fills a view whose ratio of width to height is `aspect`.
    void frame(const QVector3D& least, const QVector3D& most, float aspect);

    /// Takes points to the right, down and ahead of the eye.
    QMatrix4x4 toEye() const;
    /// The offset of such a point from the view's centre, in units of its height and y down.
    QVector2D offCentre(const QVector3D& seen) const { return seen.toVector2D() / viewHeightAt(seen.z()); }
    /// The point at a depth that is seen at that offset.
    QVector3D pointAt(QVector2D offCentre, float depth) const;
};

} // namespace thermarover::gui
