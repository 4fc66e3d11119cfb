#include "thermarover/registration/pose_graph.hpp"

#include "surface.hpp"

#include <Eigen/SparseCholesky>

namespace thermarover {
namespace registration {
namespace {

/// Takes a small motion in a pose's own frame to the same motion in the frame that the pose leads to.
Matrix6d adjointOf(const Pose& pose) {
    Matrix6d adjoint = Matrix6d::Zero();
    adjoint.topLeftCorner<3, 3>() = adjoint.bottomRightCorner<3, 3>() = pose.linear();
    adjoint.bottomLeftCorner<3, 3>() = -pose.linear().colwise().cross(pose.translation());
    return adjoint;
}

Vector6d errorOf(const Pose& T_target_source, const PoseConstraint& constraint) {
    const Pose error = T_target_source * isometryOf(constraint.T_target_source).inverse();
    const Eigen::AngleAxisd turn(error.linear());
    return (Vector6d() << turn.angle() * turn.axis(), error.translation()).finished();
}

/// One step of Gauss and Newton, in each pose's own frame. A constraint whose misfit is beyond `tolerated` fades.
Eigen::VectorXd relaxationStep(const std::vector<Pose>& poses, std::span<const PoseConstraint> constraints,
                               double& tolerated) {
    const auto size = static_cast<Eigen::Index>(6 * poses.size());
    std::vector<Eigen::Triplet<double>> entries;
    Eigen::VectorXd gradient = Eigen::VectorXd::Zero(size);
    std::vector<double> misfits;
    for (const PoseConstraint& constraint : constraints) {
        const Pose T_target_source = poses[constraint.target].inverse() * poses[constraint.source];
        const Vector6d error = errorOf(T_target_source, constraint);
        Matrix6d information(constraint.information.data());
        information /= 1 + misfits.emplace_back(error.dot(information * error)) / tolerated;
        const std::array ends{std::pair(constraint.source, adjointOf(T_target_source)),
                              std::pair(constraint.target, Matrix6d(-Matrix6d::Identity()))};
        for (const auto& [row, left] : ends) {
            gradient.segment<6>(6 * row) += (row > 0 ? 1 : 0) * left.transpose() * information * error;
            for (const auto& [column, right] : ends) {
                const Matrix6d block = left.transpose() * information * right;
                for (int at = 0; at < 36 && row > 0 && column > 0; ++at) {
                    entries.emplace_back(6 * row + at / 6, 6 * column + at % 6, block(at / 6, at % 6));
                }
            }
        }
    }
    for (int at = 0; at < size; ++at) {
        entries.emplace_back(at, at, 1e-6);
    }
    std::sort(misfits.begin(), misfits.end());
    tolerated = std::isinf(tolerated) ? std::numeric_limits<double>::max() : 10 * misfits[misfits.size() / 2] + 1;
    Eigen::SparseMatrix<double> normal(size, size);
    normal.setFromTriplets(entries.begin(), entries.end());
    return -Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>(normal).solve(gradient);
}

} // namespace
} // namespace registration

PoseConstraint constraintWithin(int source, int target, const Pose3& T_target_source, double turn, double shift) {
    PoseConstraint constraint{source, target, T_target_source};
    for (int axis = 0; axis < 6; ++axis) {
        constraint.information[7 * axis] = std::pow(axis < 3 ? turn : shift, -2);
    }
    return constraint;
}

std::vector<Pose3> relaxedPoses(const std::vector<Pose3>& poses, std::span<const PoseConstraint> constraints) {
    using namespace registration;
    std::vector<Pose> moved;
    std::transform(poses.begin(), poses.end(), std::back_inserter(moved), isometryOf);
    // The first two steps trust all, since a loop's error lies in its last link until it has been spread.
    double tolerated = std::numeric_limits<double>::infinity();
    for (int step = 0; step < 20 && !constraints.empty(); ++step) {
        const Eigen::VectorXd change = relaxationStep(moved, constraints, tolerated);
        for (std::size_t pose = 1; pose < moved.size(); ++pose) {
            moved[pose] = moved[pose] * poseOfStep(change.segment<6>(static_cast<Eigen::Index>(6 * pose)));
        }
    }
    std::vector<Pose3> relaxed;
    std::transform(moved.begin(), moved.end(), std::back_inserter(relaxed), poseOf);
    return relaxed;
}

} // namespace thermarover
