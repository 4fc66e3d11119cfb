#include "gui/widgets/viewport/orbit_camera.hpp"

#include <QtMath>

namespace thermarover::gui {
float OrbitCamera::unitViewHeight() {
    return 2 * std::tan(qDegreesToRadians(viewAngle / 2));
}

QVector3D OrbitCamera::backward() const {
    const float turn = qDegreesToRadians(azimuth);
    const float tilt = qDegreesToRadians(elevation);
    return {std::cos(turn) * std::cos(tilt), std::sin(turn) * std::cos(tilt), std::sin(tilt)};
}

QVector3D OrbitCamera::right() const {
    return {-std::sin(qDegreesToRadians(azimuth)), std::cos(qDegreesToRadians(azimuth)), 0};
}

QVector3D OrbitCamera::up() const {
    return QVector3D::crossProduct(backward(), right());
}

void OrbitCamera::orbit(QPointF shift) {
    constexpr double degreesAcross = 200;
    azimuth -= static_cast<float>(shift.x() * degreesAcross);
    elevation = std::clamp(elevation + static_cast<float>(shift.y() * degreesAcross), -90.0F, 90.0F);
}

void OrbitCamera::pan(QPointF shift) {
    target +=
        (up() * static_cast<float>(shift.y()) - right() * static_cast<float>(shift.x())) * distance * unitViewHeight();
}

void OrbitCamera::zoom(float factor, QPointF offCentre) {
    pan(-offCentre);
    distance = std::clamp(distance / factor, 1e-3F, 1e7F);
    pan(offCentre);
}

void OrbitCamera::frame(const QVector3D& least, const QVector3D& most, float aspect) {
    target = (least + most) / 2;
    distance = 0.01F;
    for (const float x : {-1.0F, 1.0F}) {
        for (const float y : {-1.0F, 1.0F}) {
            for (const float z : {-1.0F, 1.0F}) {
                const QVector3D toCorner = (most - target) * QVector3D(x, y, z);
                const float extent = std::max(std::abs(QVector3D::dotProduct(toCorner, up())),
                                              std::abs(QVector3D::dotProduct(toCorner, right())) / aspect);
                const float nearer = orthographic ? 0 : QVector3D::dotProduct(toCorner, backward());
                distance = std::max(distance, 2.1F * extent / unitViewHeight() + nearer);
            }
        }
    }
}

QMatrix4x4 OrbitCamera::toEye() const {
    const auto row = [&](const QVector3D& axis) { return QVector4D(axis, -QVector3D::dotProduct(axis, eye())); };
    QMatrix4x4 matrix;
    matrix.setRow(0, row(right()));
    matrix.setRow(1, row(-up()));
    matrix.setRow(2, row(-backward()));
    return matrix;
}

QVector3D OrbitCamera::pointAt(QVector2D offCentre, float depth) const {
    return eye() + (right() * offCentre.x() - up() * offCentre.y()) * viewHeightAt(depth) - backward() * depth;
}

} // namespace thermarover::gui
