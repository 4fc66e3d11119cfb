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

/// A constraint with the same standard deviation about every axis (`turn`, radians) and along it (`shift`, metres).
PoseConstraint constraintWithin(int source, int target, const Pose3& T_target_source, double turn, double shift);

/// Pose graph optimisation (Lu and Milios's relaxation, in six degrees of freedom): moves all poses but the first to
/// agree best with the constraints. A constraint that the others contradict loses its weight, and a pose without any
/// constraint stays where it is.
std::vector<Pose3> relaxedPoses(const std::vector<Pose3>& poses, std::span<const PoseConstraint> constraints);

} // namespace thermarover
