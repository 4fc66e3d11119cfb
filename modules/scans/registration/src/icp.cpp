#include "icp.hpp"

#include <Eigen/Eigenvalues>
#include <tbb/parallel_reduce.h>

namespace thermarover::registration {
namespace {

/// Corresponding points have normals within about 45 degrees. This is the cosine.
constexpr float leastNormalCosine = 0.7F;
/// The robust kernel's scale, and the greatest residual of an inlier, is the correspondence distance over this.
constexpr float distancePerKernelScale = 3;
/// Rotation is conditioned by the shape of the scan too, so its eigenvalues may be this many times less even.
constexpr double rotationAllowance = 20;
/// Levenberg damping, as a share of the trace. It keeps an unconstrained motion from running away.
constexpr double damping = 1e-4;
/// ICP has converged once a step is smaller than these, in radians and in voxels.
constexpr double convergedRotation = 2e-5;
constexpr double convergedShift = 1e-3;

double inverseConditionNumber(const Eigen::Matrix3d& matrix) {
    const Vector3d values = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>().computeDirect(matrix).eigenvalues();
    return values[2] > 0 ? values[0] / values[2] : 0;
}

} // namespace

double Residuals::conditioning() const {
    if (overlap == 0) {
        return 0;
    }
    // The Schur complement takes each rotation about the point where it is least constrained.
    const Eigen::Matrix3d translation = hessian.bottomRightCorner<3, 3>();
    const Eigen::Matrix3d mixed = hessian.topRightCorner<3, 3>();
    const Eigen::Matrix3d rotation =
        hessian.topLeftCorner<3, 3>() -
        mixed * (translation + 1e-9 * translation.trace() * Eigen::Matrix3d::Identity()).inverse() * mixed.transpose();
    return std::min(inverseConditionNumber(translation), rotationAllowance * inverseConditionNumber(rotation));
}

Residuals residualsAt(const Surface& source, const Surface& target, const Pose& pose, float maxDistance,
                      std::size_t points) {
    const Eigen::Isometry3f transform = pose.cast<float>();
    const std::size_t count = std::min(points, source.size());
    const auto gather = [&](const tbb::blocked_range<std::size_t>& range, Residuals sums) {
        for (std::size_t at = range.begin(); at < range.end(); ++at) {
            const std::size_t point = at * source.size() / count;
            const Vector3f moved = transform * source[point];
            const auto nearest = target.index.nearest(offsetOf(moved), maxDistance);
            if (!nearest || std::abs(target.normals[nearest->point].dot(transform.linear() * source.normals[point])) <
                                leastNormalCosine) {
                continue;
            }
            const Vector3f& normal = target.normals[nearest->point];
            const double residual = normal.dot(moved - target[nearest->point]);
            // The Geman-McClure kernel.
            const double weight = std::pow(1 + std::pow(distancePerKernelScale * residual / maxDistance, 2), -2);
            // The derivative of the residual by a small rotation and a shift, both in the target's frame.
            Vector6d jacobian;
            jacobian << moved.cross(normal).cast<double>(), normal.cast<double>();
            sums.hessian.noalias() += weight * jacobian * jacobian.transpose();
            sums.gradient += weight * residual * jacobian;
            if (std::abs(residual) < maxDistance / distancePerKernelScale) {
                sums.overlap += 1;
                sums.rmse += residual * residual;
            }
        }
        return sums;
    };
    Residuals residuals = tbb::parallel_deterministic_reduce(
        tbb::blocked_range<std::size_t>(0, count, 1024), Residuals{}, gather,
        [](const Residuals& a, const Residuals& b) {
            return Residuals{a.overlap + b.overlap, a.rmse + b.rmse, a.hessian + b.hessian, a.gradient + b.gradient};
        });
    residuals.rmse = std::sqrt(residuals.rmse / std::max(residuals.overlap, 1.0));
    residuals.overlap /= static_cast<double>(count);
    return residuals;
}

Pose icp(const Surface& source, const Surface& target, Pose pose, const IcpOptions& options) {
    for (int iteration = 0; iteration < options.iterations; ++iteration) {
        const float narrowed =
            std::min(1.0F, 2 * static_cast<float>(iteration) / static_cast<float>(options.iterations));
        const float maxDistance = std::lerp(options.firstDistance, options.lastDistance, narrowed);
        Residuals residuals = residualsAt(source, target, pose, maxDistance, options.points);

        // One damped Gauss-Newton step. Rotation and translation differ in unit, so each has its own damping.
        Matrix6d& hessian = residuals.hessian;
        hessian.topLeftCorner<3, 3>().diagonal().array() += damping * hessian.topLeftCorner<3, 3>().trace() + 1e-12;
        hessian.bottomRightCorner<3, 3>().diagonal().array() +=
            damping * hessian.bottomRightCorner<3, 3>().trace() + 1e-12;
        const Vector6d change = -hessian.ldlt().solve(residuals.gradient);
        pose = poseOfStep(change) * pose;
        if (narrowed == 1 && change.head<3>().norm() < convergedRotation &&
            change.tail<3>().norm() < convergedShift * target.voxel) {
            break;
        }
    }
    return pose;
}

} // namespace thermarover::registration
