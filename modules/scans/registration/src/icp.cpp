#include "icp.hpp"

#include <Eigen/Eigenvalues>
#include <tbb/parallel_reduce.h>

namespace thermarover::registration {

double Contact::grip() const {
    if (overlap == 0) {
        return 0;
    }
    // Rotations are taken about the place where they are least held, and measured by how far they move the points.
    const Eigen::Matrix3d shifts = information.bottomRightCorner<3, 3>();
    const Eigen::Matrix3d mixed = information.topRightCorner<3, 3>();
    const Eigen::Matrix3d turns =
        information.topLeftCorner<3, 3>() -
        mixed * (shifts + 1e-9 * shifts.trace() * Eigen::Matrix3d::Identity()).inverse() * mixed.transpose();
    const auto evenness = [](const Eigen::Matrix3d& matrix) {
        const Vector3d values = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>().computeDirect(matrix).eigenvalues();
        return values[2] > 0 ? values[0] / values[2] : 0;
    };
    return std::min(evenness(shifts), 20 * evenness(turns));
}

Contact contactOf(const Surface& source, const Surface& target, const Pose& pose, float reach, std::size_t points) {
    constexpr float leastAgreement = 0.7F;
    const Eigen::Isometry3f quick = pose.cast<float>();
    const std::size_t count = std::min(points, source.size());
    const auto gather = [&](const tbb::blocked_range<std::size_t>& range, Contact sums) {
        for (std::size_t at = range.begin(); at < range.end(); ++at) {
            const std::size_t point = at * source.size() / count;
            const Vector3f moved = quick * source[point];
            const auto nearest = target.index.nearest(offsetOf(moved), reach);
            if (!nearest ||
                std::abs(target.normals[nearest->point].dot(quick.linear() * source.normals[point])) < leastAgreement) {
                continue;
            }
            const Vector3f& normal = target.normals[nearest->point];
            const double residual = normal.dot(moved - target[nearest->point]);
            const double weight = std::pow(1 + std::pow(3 * residual / reach, 2), -2);
            Vector6d jacobian;
            jacobian << moved.cross(normal).cast<double>(), normal.cast<double>();
            sums.information.noalias() += weight * jacobian * jacobian.transpose();
            sums.gradient += weight * residual * jacobian;
            if (std::abs(residual) < reach / 3) {
                sums.overlap += 1;
                sums.rmse += residual * residual;
            }
        }
        return sums;
    };
    Contact contact = tbb::parallel_deterministic_reduce(
        tbb::blocked_range<std::size_t>(0, count, 1024), Contact{}, gather, [](const Contact& a, const Contact& b) {
            return Contact{a.overlap + b.overlap, a.rmse + b.rmse, a.information + b.information,
                           a.gradient + b.gradient};
        });
    contact.rmse = std::sqrt(contact.rmse / std::max(contact.overlap, 1.0));
    contact.overlap /= static_cast<double>(count);
    return contact;
}

Pose refined(const Surface& source, const Surface& target, Pose pose, std::pair<float, float> reach, std::size_t points,
             int steps) {
    for (int step = 0; step < steps; ++step) {
        const float narrowed = std::min(1.0F, 2 * static_cast<float>(step) / static_cast<float>(steps));
        Contact contact = contactOf(source, target, pose, std::lerp(reach.first, reach.second, narrowed), points);
        // A little damping keeps a motion that nothing holds from running away.
        contact.information.topLeftCorner<3, 3>().diagonal().array() +=
            1e-4 * contact.information.topLeftCorner<3, 3>().trace() + 1e-12;
        contact.information.bottomRightCorner<3, 3>().diagonal().array() +=
            1e-4 * contact.information.bottomRightCorner<3, 3>().trace() + 1e-12;
        const Vector6d change = -contact.information.ldlt().solve(contact.gradient);
        pose = poseOfStep(change) * pose;
        if (narrowed == 1 && change.head<3>().norm() < 2e-5 && change.tail<3>().norm() < 1e-3 * target.voxel) {
            break;
        }
    }
    return pose;
}

} // namespace thermarover::registration
