#pragma once

#include "thermarover/cloud/pose3.hpp"

#include <span>
#include <vector>

namespace thermarover {

/// A measurement of one pose from another.
struct PoseConstraint {
    int source = 0;
    int target = 0;
    Pose3 T_target_source;
    /// The inverse covariance, by rows, of a small rotation vector and then a shift, both in the target's frame.
    std::array<double, 36> information{};
};

/// One whose deviations, in radians and metres, are the same about and along all axes.
PoseConstraint constraintWithin(int source, int target, const Pose3& T_target_source, double turn, double shift);

/// Lu and Milios's relaxation in six degrees of freedom: moves all poses but the first to agree best with the
/// constraints. One that the others contradict loses its weight, and a pose without any stays where it is.
std::vector<Pose3> relaxedPoses(const std::vector<Pose3>& poses, std::span<const PoseConstraint> constraints);

} // namespace thermarover
