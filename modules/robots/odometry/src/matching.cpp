#include "matching.hpp"

#include <Eigen/Eigenvalues>
#include <tbb/parallel_for.h>

namespace thermarover::odometry {
namespace {

/// A turn about the map's axes and a shift, for the beginning and then for the end.
using Step = Eigen::Matrix<double, 12, 1>;

constexpr double fitting = 0.03;

/// A feature's distance from one plane. A line is two.
struct Residual {
    Vector3d position;
    double phase = 0;
    Vector3d centre;
    Vector3d normal;
    double weight = 0;
    double distance = 0; ///< When it was paired.
    bool isEdge = false;
};

struct NormalEquations {
    Eigen::Matrix<double, 12, 12> curvature = Eigen::Matrix<double, 12, 12>::Zero();
    Step gradient = Step::Zero();
    double cost = 0;
};

std::vector<Residual> residualsOf(const Features& features, const FeatureMap& map, const Motion& motion) {
    constexpr double surfaceNoise = 0.006;
    constexpr double edgeNoise = 0.04;
    const Features inMap = placed(features, motion);
    std::vector<std::optional<FeatureMap::Shape>> shapes(features.size());
    tbb::parallel_for(std::size_t{0}, features.size(), [&](std::size_t index) {
        shapes[index] = map.shapeAt(inMap[index].position, inMap[index].isEdge);
    });
    std::vector<Residual> residuals;
    residuals.reserve(features.size());
    for (std::size_t index = 0; index < features.size(); ++index) {
        const Feature& feature = features[index];
        const auto& shape = shapes[index];
        for (int normal = 0; shape && normal < shape->count; ++normal) {
            const double noise = feature.isEdge ? edgeNoise : surfaceNoise;
            residuals.push_back({feature.position.cast<double>(), feature.phase, shape->centre, shape->normals[normal],
                                 1 / (noise * noise + 2 * shape->deviation * shape->deviation),
                                 shape->normals[normal].dot(inMap[index].position.cast<double>() - shape->centre),
                                 feature.isEdge});
        }
    }
    return residuals;
}

/// Finds the directions that hardly any surface faces. Noisy normals all face them a little, so those do not count.
void judge(Match& match, const std::vector<Residual>& residuals, std::size_t features) {
    constexpr double leastFacing = 0.5;
    constexpr double leastSupport = 6;
    const auto fits = [](const Residual& each) { return !each.isEdge && std::abs(each.distance) < 2 * fitting; };
    match.share =
        static_cast<double>(std::ranges::count_if(residuals, fits)) / std::max(1.0, static_cast<double>(features));
    Matrix3d spread = Matrix3d::Zero();
    for (const Residual& each : residuals) {
        spread += each.normal * each.normal.transpose();
    }
    const Matrix3d axes = Eigen::SelfAdjointEigenSolver<Matrix3d>(spread).eigenvectors();
    match.looseShifts.clear();
    match.weakestShare = 1;
    for (int axis = 0; axis < 3; ++axis) {
        double surfaces = 0;
        double edges = 0;
        double fitted = 0;
        for (const Residual& each : residuals) {
            if (std::abs(each.normal.dot(axes.col(axis))) > leastFacing) {
                ++(each.isEdge ? edges : surfaces);
                fitted += fits(each) ? 1 : 0;
            }
        }
        if (surfaces + edges / 4 < leastSupport) {
            match.looseShifts.emplace_back(axes.col(axis));
        }
        match.weakestShare = std::min(match.weakestShare, fitted < 3 * leastSupport ? 0 : fitted / surfaces);
    }
}

void addExpectation(NormalEquations& equations, const Motion& motion, const Expectation& expected) {
    const auto errorOf = [](const Pose& pose, const Pose& wanted) {
        return (Eigen::Matrix<double, 6, 1>() << turnOf(pose.linear() * wanted.linear().transpose()),
                pose.translation() - wanted.translation())
            .finished();
    };
    const auto begin = errorOf(motion.begin, expected.motion.begin);
    const auto end = errorOf(motion.end, expected.motion.end);
    for (int axis = 0; axis < 6; ++axis) {
        const auto add = [&](const Step& slope, double error, double deviation) {
            equations.curvature += slope * slope.transpose() / (deviation * deviation);
            equations.gradient += slope * error / (deviation * deviation);
            equations.cost += std::pow(error / deviation, 2);
        };
        add(Step::Unit(axis), begin[axis], axis < 3 ? expected.beginTurn : expected.beginShift);
        add(Step::Unit(axis + 6) - Step::Unit(axis), end[axis] - begin[axis],
            axis < 3 ? expected.turn : expected.shift);
    }
}

/// With Geman and McClure's loss, which ignores what lies much farther off than `scale`.
NormalEquations equationsOf(const std::vector<Residual>& residuals, const Match& match, const Expectation& expected,
                            double scale) {
    const PoseTable poses = PoseTable::of(match.motion);
    const Vector3d start = match.motion.begin.translation();
    const Vector3d way = match.motion.end.translation() - start;
    NormalEquations equations;
    for (const Residual& each : residuals) {
        const Vector3d arm = poses.at(static_cast<float>(each.phase)).linear().cast<double>() * each.position;
        const double error = each.normal.dot(arm + start + each.phase * way - each.centre);
        const double fading = 1 / (1 + error * error / (scale * scale));
        Vector3d facing = each.normal;
        for (const Vector3d& loose : match.looseShifts) {
            facing -= loose * loose.dot(facing);
        }
        const Vector3d lever = arm.cross(each.normal);
        Step slope;
        slope << (1 - each.phase) * lever, (1 - each.phase) * facing, each.phase * lever, each.phase * facing;
        const Step weighted = each.weight * fading * fading * slope;
        equations.curvature.noalias() += weighted * slope.transpose();
        equations.gradient += error * weighted;
        equations.cost += each.weight * fading * error * error;
    }
    addExpectation(equations, match.motion, expected);
    return equations;
}

Pose stepped(Pose pose, const Eigen::Matrix<double, 6, 1>& step) {
    pose.linear() = Eigen::Quaterniond(rotationOf(step.head<3>()) * pose.linear()).normalized().toRotationMatrix();
    pose.translation() += step.tail<3>();
    return pose;
}

/// Returns about how far a point some metres away has moved.
double minimise(Match& match, const std::vector<Residual>& residuals, const Expectation& expected, double scale) {
    constexpr double usualRange = 6;
    NormalEquations equations = equationsOf(residuals, match, expected, scale);
    Step total = Step::Zero();
    const auto sizeOf = [&](const Step& step) {
        return std::max(usualRange * step.segment<3>(0).norm() + step.segment<3>(3).norm(),
                        usualRange * step.segment<3>(6).norm() + step.segment<3>(9).norm());
    };
    double damping = 1e-9;
    for (int attempt = 0; attempt < 4; ++attempt) {
        auto damped = equations.curvature;
        damped.diagonal() *= 1 + damping;
        const Step step = -damped.ldlt().solve(equations.gradient);
        if (!(sizeOf(step) > 0.0003)) {
            break;
        }
        Match tried = match;
        tried.motion = {stepped(match.motion.begin, step.head<6>()), stepped(match.motion.end, step.tail<6>())};
        if (NormalEquations next = equationsOf(residuals, tried, expected, scale); next.cost < equations.cost) {
            match = std::move(tried);
            equations = std::move(next);
            total += step;
            damping /= 10;
        } else {
            damping = std::max(0.01, 20 * damping);
        }
    }
    return sizeOf(total);
}

} // namespace

Match matched(const Features& features, const FeatureMap& map, const Expectation& expected, double reach) {
    Match match{expected.motion};
    double scale = reach;
    for (int round = 0; round < 15; ++round) {
        const std::vector<Residual> residuals = residualsOf(features, map, match.motion);
        judge(match, residuals, features.size());
        const double moved = minimise(match, residuals, expected, scale);

        if (scale <= fitting && moved < fitting / 2) {
            break;
        }
        scale = std::clamp(moved / 2, std::max(fitting, scale / 4), std::max(fitting, scale));
    }
    return match;
}

} // namespace thermarover::odometry
