#pragma once

#include "surface.hpp"

namespace thermarover::registration {

/// How a source lies on a target.
struct Contact {
    double overlap = 0;
    double rmse = 0;
    Matrix6d information = Matrix6d::Zero(); ///< The sum over the points of their Jacobians' outer products.
    Vector6d gradient = Vector6d::Zero();

    /// How well the least determined motion is held, against the best held shift: zero for a plane or a bare corridor.
    double grip() const;
};

/// Pairs about `points` of the source with the nearest of the target within `reach` that has a like normal.
Contact contactOf(const Surface& source, const Surface& target, const Pose& pose, float reach, std::size_t points);

/// Point-to-plane ICP with a robust weight, in up to `steps`, while the reach narrows from the first to the last.
Pose refined(const Surface& source, const Surface& target, Pose pose, std::pair<float, float> reach, std::size_t points,
             int steps);

} // namespace thermarover::registration
