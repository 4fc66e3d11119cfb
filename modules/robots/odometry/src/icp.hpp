#pragma once

#include "feature_map.hpp"

namespace thermarover::odometry {

/// The predicted motion of a sweep, and the standard deviations of that prediction in radians and metres.
struct MotionPrior {
    Motion motion;
    double beginRotationSigma = 1; ///< Of the pose at the sweep's beginning.
    double beginTranslationSigma = 1;
    double rotationSigma = 1e-5; ///< Of the motion within the sweep. The defaults make the sweep rigid.
    double translationSigma = 1e-5;
};

struct IcpResult {
    Motion motion;
    double inlierRatio = 0; ///< The share of the features that lie on the map's planes.
    /// The inlier ratio among the planes that face one direction, for the direction in which it is least.
    /// Zero if few planes face that direction.
    double weakestInlierRatio = 0;
    /// Directions in which the features do not constrain the translation, so that the prior decides it.
    std::vector<Vector3d> degenerateDirections;
};

/// Point-to-plane and point-to-line ICP of a sweep's features against the map, solved by Levenberg-Marquardt. It finds
/// the poses at both ends of the sweep, and so deskews it. `priorError` is about the greatest error, in metres, that
/// the prior may have.
IcpResult alignByIcp(const Features& features, const FeatureMap& map, const MotionPrior& prior, double priorError);

} // namespace thermarover::odometry
