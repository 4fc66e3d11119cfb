#include "thermarover/spatial/algebra.hpp"

#include <Eigen/Eigenvalues>

namespace thermarover {

Eigen::Isometry3d isometryOf(const Pose3& pose) {
    Eigen::Isometry3d isometry = Eigen::Isometry3d::Identity();
    for (int row = 0; row < 3; ++row) {
        isometry.linear().row(row) = vectorOf(pose.rotation[row]);
    }
    isometry.translation() = vectorOf(pose.translation);
    return isometry;
}

Pose3 poseOf(const Eigen::Isometry3d& isometry) {
    const Eigen::Matrix3d rotation = Eigen::Quaterniond(isometry.linear()).normalized().toRotationMatrix();
    return {{pointOf(rotation.row(0)), pointOf(rotation.row(1)), pointOf(rotation.row(2))},
            pointOf(isometry.translation())};
}

PlaneFit Moments::fit() const {
    const Vector3d centre = sum / weight;
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
    solver.computeDirect(products / weight - centre * centre.transpose());
    return {centre, solver.eigenvectors(), solver.eigenvalues().cwiseMax(0).cwiseSqrt()};
}

double Moments::meanSquareDistanceTo(const PlaneFit& plane) const {
    const Vector3d normal = plane.normal();
    const double offset = normal.dot(plane.centre);
    return std::max(0.0, (normal.dot(products * normal) - 2 * offset * normal.dot(sum)) / weight + offset * offset);
}

Pose3 interpolated(const Pose3& from, const Pose3& to, double share) {
    const Eigen::Quaterniond first(isometryOf(from).linear());
    Eigen::Isometry3d between(first.slerp(share, Eigen::Quaterniond(isometryOf(to).linear())));
    between.translation() = (1 - share) * vectorOf(from.translation) + share * vectorOf(to.translation);
    return poseOf(between);
}

} // namespace thermarover
