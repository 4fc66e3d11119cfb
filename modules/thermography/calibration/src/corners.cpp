#include "thermarover/calibration/calibration.hpp"
#include "thermarover/core/error.hpp"
#include "thermarover/spatial/algebra.hpp"

#include <Eigen/Cholesky>

namespace thermarover {
namespace calibration {
namespace {

/// The shifts along x, y and z, the turn about the vertical, the tilt, the roll, and the logarithm of the zoom.
using Correction = Eigen::Matrix<double, 7, 1>;

CameraPose corrected(CameraPose pose, const Correction& by) {
    const Point3 eye = pointOf(vectorOf(pose.T_scan_camera.translation) + by.head<3>());
    const Pose3 turned = Pose3::about(2, by[3]) * Pose3{pose.T_scan_camera.rotation};
    // The camera tilts about a level axis, also if it was held on its side.
    const Point3 ahead = turned.rotate({0, 0, 1});
    const Pose3 facing = Pose3::about(2, std::atan2(ahead[1], ahead[0]));
    pose.T_scan_camera = Pose3{.translation = eye} * facing * Pose3::about(1, by[4]) * facing.inverse() * turned *
                         Pose3::about(2, by[5]);
    pose.camera.fx *= std::exp(by[6]);
    pose.camera.fy *= std::exp(by[6]);
    return pose;
}

/// In pixels, three for each pair. Directions are compared, so that a corner behind the camera pulls it round too.
Eigen::VectorXd missesOf(std::span<const std::pair<Point3, Point2>> pairs, const CameraPose& pose) {
    Eigen::VectorXd misses(3 * pairs.size());
    for (int pair = 0; pair < std::ssize(pairs); ++pair) {
        const Vector3d seen = vectorOf(pose.T_scan_camera.inverse() * pairs[pair].first).normalized();
        const Vector3d ray = vectorOf(pose.camera.rayOf(pairs[pair].second)).normalized();
        misses.segment<3>(Eigen::Index{3} * pair) = pose.camera.fx * (seen - ray);
    }
    return misses;
}

} // namespace
} // namespace calibration

CameraPose poseOfCorners(std::span<const std::pair<Point3, Point2>> pairs, const CameraPose& guess, bool lensIsKnown) {
    using namespace calibration;
    if (pairs.size() < 2) {
        throw InputError("one corner does not fix a picture", "Give two or more.");
    }
    // The standard deviations of a pin and of a hand, in metres and radians, and that of a click, in pixels.
    const Correction usual{1.5, 1.5, 0.15, radians(30), radians(20), radians(2), lensIsKnown ? 0.005 : 0.25};
    const double click = guess.camera.cx / 100;
    const Correction prior = (click * usual.cwiseInverse()).cwiseAbs2();
    constexpr int iterations = 60;
    constexpr double damping = 0.5;
    constexpr double nudge = 1e-6;
    Correction by = Correction::Zero();
    for (int iteration = 0; iteration < iterations; ++iteration) {
        const Eigen::VectorXd misses = missesOf(pairs, corrected(guess, by));
        Eigen::MatrixXd jacobian(misses.size(), by.size());
        for (int part = 0; part < by.size(); ++part) {
            jacobian.col(part) =
                (missesOf(pairs, corrected(guess, by + nudge * Correction::Unit(part))) - misses) / nudge;
        }
        Eigen::Matrix<double, 7, 7> normal = jacobian.transpose() * jacobian;
        normal.diagonal() += prior;
        by -= damping * normal.ldlt().solve(jacobian.transpose() * misses + prior.cwiseProduct(by));
    }
    CameraPose pose = corrected(guess, by);
    pose.rms = missesOf(pairs, pose).norm() / std::sqrt(static_cast<double>(pairs.size()));
    constexpr double greatestMiss = 8;       // Clicks.
    constexpr double greatestCorrection = 4; // Standard deviations.
    if (!(pose.rms < greatestMiss * click) || by.cwiseQuotient(usual).cwiseAbs().maxCoeff() > greatestCorrection) {
        throw InputError("no camera near the pin sees these corners at these pixels",
                         "Check their order and their heights, and the pin's direction.");
    }
    return pose;
}

} // namespace thermarover
