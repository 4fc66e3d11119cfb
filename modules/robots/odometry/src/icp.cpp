#include "icp.hpp"

#include <Eigen/Eigenvalues>
#include <tbb/parallel_for.h>

namespace thermarover::odometry {
namespace {

/// A rotation vector about the map's axes, and then a translation.
using Vector6d = Eigen::Matrix<double, 6, 1>;
/// The same for the pose at the sweep's beginning, and then for the pose at its end.
using Vector12d = Eigen::Matrix<double, 12, 1>;
using Matrix12d = Eigen::Matrix<double, 12, 12>;

/// Metres. The scale of the robust kernel shrinks to this as ICP converges.
constexpr double finalKernelScale = 0.03;

/// A feature and one plane of the map. An edge feature has two, which meet in its line.
struct Correspondence {
    Vector3d position; ///< In the robot's frame.
    double phase = 0;
    Vector3d centre;
    Vector3d normal;
    double weight = 0;
    double distance = 0; ///< From the plane, when the two were paired.
    bool isEdge = false;

    bool isPlanarInlier() const { return !isEdge && std::abs(distance) < 2 * finalKernelScale; }
};

struct NormalEquations {
    Matrix12d hessian = Matrix12d::Zero();
    Vector12d gradient = Vector12d::Zero();
    double cost = 0;

    void add(const Vector12d& jacobian, double residual, double sigma) {
        hessian += jacobian * jacobian.transpose() / (sigma * sigma);
        gradient += jacobian * residual / (sigma * sigma);
        cost += std::pow(residual / sigma, 2);
    }
};

std::vector<Correspondence> findCorrespondences(const Features& features, const FeatureMap& map, const Motion& motion) {
    // Metres. A planar feature is the mean of several returns, and an edge is a single one.
    constexpr double planarSigma = 0.006;
    constexpr double edgeSigma = 0.04;
    const Features inMap = transformed(features, motion);
    std::vector<std::optional<FeatureMap::Shape>> shapes(features.size());
    tbb::parallel_for(std::size_t{0}, features.size(), [&](std::size_t index) {
        shapes[index] = map.shapeAt(inMap[index].position, inMap[index].isEdge);
    });

    std::vector<Correspondence> correspondences;
    correspondences.reserve(features.size());
    for (std::size_t index = 0; index < features.size(); ++index) {
        const Feature& feature = features[index];
        const auto& shape = shapes[index];
        if (!shape) {
            continue;
        }
        const double sigma = feature.isEdge ? edgeSigma : planarSigma;
        const double weight = 1 / (sigma * sigma + 2 * shape->deviation * shape->deviation);
        for (int plane = 0; plane < shape->normalCount; ++plane) {
            const Vector3d& normal = shape->normals[plane];
            const double distance = normal.dot(inMap[index].position.cast<double>() - shape->centre);
            correspondences.push_back({feature.position.cast<double>(), feature.phase, shape->centre, normal, weight,
                                       distance, feature.isEdge});
        }
    }
    return correspondences;
}

/// How many correspondences constrain the translation in one direction.
struct Support {
    double planes = 0;
    double edges = 0;
    double inliers = 0;
};

Support supportAlong(const Vector3d& direction, const std::vector<Correspondence>& correspondences) {
    // Noisy normals face every direction a little, so only those within 60 degrees of it count.
    constexpr double leastCosine = 0.5;
    Support support;
    for (const Correspondence& each : correspondences) {
        if (std::abs(each.normal.dot(direction)) > leastCosine) {
            if (each.isEdge) {
                ++support.edges;
            } else {
                ++support.planes;
            }
            if (each.isPlanarInlier()) {
                ++support.inliers;
            }
        }
    }
    return support;
}

/// Finds the inlier ratios, and the degenerate directions among the principal axes of the normals.
void assessFit(IcpResult& result, const std::vector<Correspondence>& correspondences, std::size_t featureCount) {
    // Empirical counts. They separate a direction that a real surface faces from one that a few stray features face.
    constexpr double leastPlanes = 6;
    constexpr double edgesPerPlane = 4;
    constexpr double leastInliers = 3 * leastPlanes;
    const auto inliers = std::ranges::count_if(correspondences, &Correspondence::isPlanarInlier);
    result.inlierRatio = static_cast<double>(inliers) / std::max(1.0, static_cast<double>(featureCount));

    Matrix3d scatter = Matrix3d::Zero();
    for (const Correspondence& each : correspondences) {
        scatter += each.normal * each.normal.transpose();
    }
    const Matrix3d axes = Eigen::SelfAdjointEigenSolver<Matrix3d>(scatter).eigenvectors();
    result.degenerateDirections.clear();
    result.weakestInlierRatio = 1;
    for (int axis = 0; axis < 3; ++axis) {
        const Support support = supportAlong(axes.col(axis), correspondences);
        if (support.planes + support.edges / edgesPerPlane < leastPlanes) {
            result.degenerateDirections.emplace_back(axes.col(axis));
        }
        if (support.inliers < leastInliers) {
            result.weakestInlierRatio = 0;
        } else {
            result.weakestInlierRatio = std::min(result.weakestInlierRatio, support.inliers / support.planes);
        }
    }
}

Vector6d poseError(const Pose& pose, const Pose& wanted) {
    Vector6d error;
    error << so3Log(pose.linear() * wanted.linear().transpose()), pose.translation() - wanted.translation();
    return error;
}

/// Ties the pose at the sweep's beginning, and the motion from there to its end, to their predictions.
void addPrior(NormalEquations& equations, const Motion& motion, const MotionPrior& prior) {
    const Vector6d begin = poseError(motion.begin, prior.motion.begin);
    const Vector6d end = poseError(motion.end, prior.motion.end);
    const auto addAxis = [&](int axis, double beginSigma, double motionSigma) {
        equations.add(Vector12d::Unit(axis), begin[axis], beginSigma);
        equations.add(Vector12d::Unit(axis + 6) - Vector12d::Unit(axis), end[axis] - begin[axis], motionSigma);
    };
    for (int axis = 0; axis < 3; ++axis) {
        addAxis(axis, prior.beginRotationSigma, prior.rotationSigma);
    }
    for (int axis = 3; axis < 6; ++axis) {
        addAxis(axis, prior.beginTranslationSigma, prior.translationSigma);
    }
}

/// The Gauss-Newton equations with the Geman-McClure kernel, which ignores residuals far beyond `kernelScale`.
NormalEquations linearise(const std::vector<Correspondence>& correspondences, const IcpResult& estimate,
                          const MotionPrior& prior, double kernelScale) {
    const PoseTable poses = PoseTable::of(estimate.motion);
    const Vector3d start = estimate.motion.begin.translation();
    const Vector3d travel = estimate.motion.end.translation() - start;
    NormalEquations equations;
    for (const Correspondence& each : correspondences) {
        const Vector3d rotated = poses.at(static_cast<float>(each.phase)).linear().cast<double>() * each.position;
        const double residual = each.normal.dot(rotated + start + each.phase * travel - each.centre);
        const double kernel = 1 / (1 + residual * residual / (kernelScale * kernelScale));

        const Vector3d byRotation = rotated.cross(each.normal);
        Vector3d byTranslation = each.normal;
        for (const Vector3d& degenerate : estimate.degenerateDirections) {
            byTranslation -= degenerate * degenerate.dot(byTranslation);
        }
        // A feature's pose is interpolated, so its derivatives are shared between the two ends by its phase.
        Vector12d jacobian;
        jacobian << (1 - each.phase) * byRotation, (1 - each.phase) * byTranslation, each.phase * byRotation,
            each.phase * byTranslation;

        const Vector12d weighted = each.weight * kernel * kernel * jacobian;
        equations.hessian.noalias() += weighted * jacobian.transpose();
        equations.gradient += residual * weighted;
        equations.cost += each.weight * kernel * residual * residual;
    }
    addPrior(equations, estimate.motion, prior);
    return equations;
}

Pose stepped(Pose pose, const Vector6d& step) {
    pose.linear() = Eigen::Quaterniond(so3Exp(step.head<3>()) * pose.linear()).normalized().toRotationMatrix();
    pose.translation() += step.tail<3>();
    return pose;
}

/// About how many metres a step moves a return at a usual range.
double displacementBy(const Vector12d& step) {
    constexpr double usualRange = 6; // Metres.
    return std::max(usualRange * step.segment<3>(0).norm() + step.segment<3>(3).norm(),
                    usualRange * step.segment<3>(6).norm() + step.segment<3>(9).norm());
}

/// Improves the estimate with fixed correspondences, and returns the displacement.
double levenbergMarquardt(IcpResult& estimate, const std::vector<Correspondence>& correspondences,
                          const MotionPrior& prior, double kernelScale) {
    constexpr int mostSteps = 4;
    constexpr double leastDisplacement = 0.0003; // Metres.
    NormalEquations equations = linearise(correspondences, estimate, prior, kernelScale);
    Vector12d total = Vector12d::Zero();
    double damping = 1e-9;
    for (int attempt = 0; attempt < mostSteps; ++attempt) {
        Matrix12d damped = equations.hessian;
        damped.diagonal() *= 1 + damping;
        const Vector12d step = -damped.ldlt().solve(equations.gradient);
        if (!(displacementBy(step) > leastDisplacement)) {
            break;
        }
        IcpResult tried = estimate;
        tried.motion = {stepped(estimate.motion.begin, step.head<6>()), stepped(estimate.motion.end, step.tail<6>())};
        NormalEquations next = linearise(correspondences, tried, prior, kernelScale);
        if (next.cost < equations.cost) {
            estimate = std::move(tried);
            equations = std::move(next);
            total += step;
            damping /= 10;
        } else {
            damping = std::max(0.01, 20 * damping);
        }
    }
    return displacementBy(total);
}

} // namespace

IcpResult alignByIcp(const Features& features, const FeatureMap& map, const MotionPrior& prior, double priorError) {
    constexpr int mostIterations = 15;
    IcpResult result{prior.motion};
    double kernelScale = priorError;
    for (int iteration = 0; iteration < mostIterations; ++iteration) {
        const std::vector<Correspondence> correspondences = findCorrespondences(features, map, result.motion);
        assessFit(result, correspondences, features.size());
        const double moved = levenbergMarquardt(result, correspondences, prior, kernelScale);
        if (kernelScale <= finalKernelScale && moved < finalKernelScale / 2) {
            break;
        }
        // The kernel narrows as the steps get shorter, but at most to a quarter in one iteration.
        kernelScale =
            std::clamp(moved / 2, std::max(finalKernelScale, kernelScale / 4), std::max(finalKernelScale, kernelScale));
    }
    return result;
}

} // namespace thermarover::odometry
