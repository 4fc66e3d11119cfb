#pragma once

#include "thermarover/cloud/point_cloud.hpp"

#include <Eigen/Core>
#include <Eigen/Geometry>

/// Conversions between clouds and Eigen, and plane fitting. Include it in sources only, as Eigen is slow to compile.
namespace thermarover {

using Vector3f = Eigen::Vector3f;
using Vector3d = Eigen::Vector3d;

inline Vector3f vectorOf(const Offset3& offset) {
    return {offset[0], offset[1], offset[2]};
}

inline Vector3d vectorOf(const Point3& point) {
    return {point[0], point[1], point[2]};
}

inline Offset3 offsetOf(const Vector3f& vector) {
    return {vector.x(), vector.y(), vector.z()};
}

inline Point3 pointOf(const Vector3d& vector) {
    return {vector.x(), vector.y(), vector.z()};
}

Eigen::Isometry3d isometryOf(const Pose3& pose);
Pose3 poseOf(const Eigen::Isometry3d& isometry);

/// The first pose at a `share` of 0 and the second at 1. The rotation is interpolated by slerp.
Pose3 interpolated(const Pose3& from, const Pose3& to, double share);

/// The least-squares plane of some points.
struct PlaneFit {
    Vector3d centre;
    Eigen::Matrix3d axes; ///< As columns: the normal, then the lesser and the greater direction within the plane.
    Vector3d deviations;  ///< The standard deviations of the points along those axes.

    Vector3d normal() const { return axes.col(0); }
    /// Near zero for a thin sheet, and one for a line or a ball.
    double thickness() const { return deviations[1] > 0 ? deviations[0] / deviations[1] : 1; }
};

/// The sums from which a weighted orthogonal regression follows. Those of two sets of points add up.
struct Moments {
    double weight = 0;
    Vector3d sum = Vector3d::Zero();
    Eigen::Matrix3d products = Eigen::Matrix3d::Zero();

    void add(const Vector3f& point, double share = 1) {
        const Vector3d weighted = share * point.cast<double>();
        weight += share;
        sum += weighted;
        products.noalias() += weighted * point.cast<double>().transpose();
    }

    friend Moments operator+(const Moments& a, const Moments& b) {
        return {a.weight + b.weight, a.sum + b.sum, a.products + b.products};
    }

    friend Moments operator-(const Moments& a, const Moments& b) {
        return {a.weight - b.weight, a.sum - b.sum, a.products - b.products};
    }

    /// These two need a weight above zero.
    PlaneFit fit() const;
    double meanSquareDistanceTo(const PlaneFit& plane) const;
};

} // namespace thermarover
