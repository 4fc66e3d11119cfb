#pragma once

#include "thermarover/spatial/algebra.hpp"
#include "thermarover/spatial/neighbours.hpp"

namespace thermarover::registration {

using Pose = Eigen::Isometry3d;
using Vector6d = Eigen::Matrix<double, 6, 1>;
using Matrix6d = Eigen::Matrix<double, 6, 6>;

/// A small rotation vector and shift as a pose.
inline Pose poseOfStep(const Vector6d& step) {
    return Eigen::Translation3d(step.tail<3>()) * Eigen::AngleAxisd(step.head<3>().norm(), step.head<3>().normalized());
}

/// The least-squares pose that takes some points to others, by the Kabsch algorithm.
class RigidFit {
public:
    void add(const Vector3d& from, const Vector3d& to, double weight = 1) {
        sums_ += weight * to.homogeneous() * from.homogeneous().transpose();
    }
    Pose pose() const;

private:
    Eigen::Matrix4d sums_ = Eigen::Matrix4d::Zero();
};

/// A scan at one resolution, with normals of either sign.
struct Surface {
    Surface(std::span<const Offset3> all, double voxelSize);
    Surface(const Surface&) = delete;
    Surface& operator=(const Surface&) = delete;

    std::size_t size() const { return points.size(); }
    Vector3f operator[](std::size_t point) const { return vectorOf(points[point]); }

    float voxel;
    std::vector<Offset3> points;
    Neighbours index;
    std::vector<Vector3f> normals;
};

} // namespace thermarover::registration
