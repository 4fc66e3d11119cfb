#pragma once

#include "surface.hpp"

namespace thermarover::registration {

/// The point-to-plane residuals at one pose, and their normal equations in a small rotation vector and a shift.
struct Residuals {
    double overlap = 0;                  ///< The share of the source's points that are inliers.
    double rmse = 0;                     ///< Of the inliers.
    Matrix6d hessian = Matrix6d::Zero(); ///< Gauss-Newton's approximation, the weighted sum of J J^T.
    Vector6d gradient = Vector6d::Zero();

    /// The least eigenvalue of the Hessian over the greatest, for translation or rotation, whichever is worse.
    /// It is zero where the geometry is degenerate, as a plane or a bare corridor is.
    double conditioning() const;
};

/// Pairs up to `points` of the source each with its nearest point of the target, if that is within `maxDistance` and
/// has a similar normal.
Residuals residualsAt(const Surface& source, const Surface& target, const Pose& pose, float maxDistance,
                      std::size_t points);

struct IcpOptions {
    /// The greatest distance between corresponding points shrinks from the first to the last over half the iterations.
    float firstDistance = 0;
    float lastDistance = 0;
    std::size_t points = 0; ///< How many of the source's points are used, at most.
    int iterations = 0;     ///< At most.
};

/// Refines `pose` by point-to-plane ICP with a robust kernel.
Pose icp(const Surface& source, const Surface& target, Pose pose, const IcpOptions& options);

} // namespace thermarover::registration
