#include "thermarover/registration/pose_graph.hpp"

#include "surface.hpp"

#include <Eigen/SparseCholesky>

namespace thermarover {
namespace registration {
namespace {

constexpr int graphIterations = 20;
/// Added to the Hessian's diagonal, so that the first pose and poses without constraints leave it invertible.
constexpr double graphDamping = 1e-6;
/// A constraint has half its weight at about this many times the median chi-square.
constexpr double outlierRatio = 10;

/// Takes a small motion in a pose's own frame to the same motion in the frame that the pose leads to.
Matrix6d adjointOf(const Pose& pose) {
    Matrix6d adjoint = Matrix6d::Zero();
    adjoint.topLeftCorner<3, 3>() = adjoint.bottomRightCorner<3, 3>() = pose.linear();
    adjoint.bottomLeftCorner<3, 3>() = -pose.linear().colwise().cross(pose.translation());
    return adjoint;
}

Vector6d residualOf(const Pose& T_target_source, const PoseConstraint& constraint) {
    const Pose error = T_target_source * isometryOf(constraint.T_target_source).inverse();
    const Eigen::AngleAxisd turn(error.linear());
    return (Vector6d() << turn.angle() * turn.axis(), error.translation()).finished();
}

void addHessianBlock(std::vector<Eigen::Triplet<double>>& entries, int row, int column, const Matrix6d& block) {
    for (int at = 0; at < 36; ++at) {
        entries.emplace_back(6 * row + at / 6, 6 * column + at % 6, block(at / 6, at % 6));
    }
}

/// One Gauss-Newton step, in each pose's own frame. Constraints are weighted by a Cauchy kernel, which halves a weight
/// at a chi-square of `kernelScale`. That scale is updated for the next step.
Eigen::VectorXd gaussNewtonStep(const std::vector<Pose>& poses, std::span<const PoseConstraint> constraints,
                                double& kernelScale) {
    const auto size = static_cast<Eigen::Index>(6 * poses.size());
    std::vector<Eigen::Triplet<double>> entries;
    Eigen::VectorXd gradient = Eigen::VectorXd::Zero(size);
    std::vector<double> chiSquares;
    for (const PoseConstraint& constraint : constraints) {
        const Pose T_target_source = poses[constraint.target].inverse() * poses[constraint.source];
        const Vector6d residual = residualOf(T_target_source, constraint);
        Matrix6d information(constraint.information.data());
        chiSquares.push_back(residual.dot(information * residual));
        information /= 1 + chiSquares.back() / kernelScale;
        const std::array jacobians{std::pair(constraint.source, adjointOf(T_target_source)),
                                   std::pair(constraint.target, Matrix6d(-Matrix6d::Identity()))};
        // The first pose is fixed, so its rows and columns stay empty.
        for (const auto& [row, rowJacobian] : jacobians) {
            if (row == 0) {
                continue;
            }
            gradient.segment<6>(6 * row) += rowJacobian.transpose() * information * residual;
            for (const auto& [column, columnJacobian] : jacobians) {
                if (column > 0) {
                    addHessianBlock(entries, row, column, rowJacobian.transpose() * information * columnJacobian);
                }
            }
        }
    }
    for (int at = 0; at < size; ++at) {
        entries.emplace_back(at, at, graphDamping);
    }
    std::sort(chiSquares.begin(), chiSquares.end());
    if (std::isinf(kernelScale)) {
        kernelScale = std::numeric_limits<double>::max();
    } else {
        kernelScale = outlierRatio * chiSquares[chiSquares.size() / 2] + 1;
    }
    Eigen::SparseMatrix<double> hessian(size, size);
    hessian.setFromTriplets(entries.begin(), entries.end());
    return -Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>(hessian).solve(gradient);
}

void optimise(std::vector<Pose>& poses, std::span<const PoseConstraint> constraints) {
    // The first two steps trust every constraint, since a loop's error lies in its last link until it has been spread.
    double kernelScale = std::numeric_limits<double>::infinity();
    for (int iteration = 0; iteration < graphIterations; ++iteration) {
        const Eigen::VectorXd change = gaussNewtonStep(poses, constraints, kernelScale);
        for (std::size_t pose = 1; pose < poses.size(); ++pose) {
            poses[pose] = poses[pose] * poseOfStep(change.segment<6>(static_cast<Eigen::Index>(6 * pose)));
        }
    }
}

} // namespace
} // namespace registration

PoseConstraint constraintWithin(int source, int target, const Pose3& T_target_source, double turn, double shift) {
    PoseConstraint constraint{source, target, T_target_source};
    for (int axis = 0; axis < 3; ++axis) {
        constraint.information[7 * axis] = std::pow(turn, -2);
        constraint.information[7 * (axis + 3)] = std::pow(shift, -2);
    }
    return constraint;
}

std::vector<Pose3> relaxedPoses(const std::vector<Pose3>& poses, std::span<const PoseConstraint> constraints) {
    using namespace registration;
    std::vector<Pose> moved;
    std::transform(poses.begin(), poses.end(), std::back_inserter(moved), isometryOf);

    if (!constraints.empty()) {
        optimise(moved, constraints);
    }
    std::vector<Pose3> relaxed;
    std::transform(moved.begin(), moved.end(), std::back_inserter(relaxed), poseOf);
    return relaxed;
}

} // namespace thermarover
