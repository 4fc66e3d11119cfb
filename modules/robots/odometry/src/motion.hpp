#pragma once

#include "thermarover/spatial/algebra.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover::odometry {

using Pose = Eigen::Isometry3d;
using Matrix3d = Eigen::Matrix3d;

inline Matrix3d rotationOf(const Vector3d& turn) {
    return Eigen::AngleAxisd(turn.norm(), turn.normalized()).toRotationMatrix();
}

inline Vector3d turnOf(const Matrix3d& rotation) {
    const Eigen::AngleAxisd turn(rotation);
    return turn.angle() * turn.axis();
}

/// The robot moves evenly from one pose to another during a sweep, whose phase runs from 0 to 1.
struct Motion {
    Pose begin = Pose::Identity();
    Pose end = Pose::Identity();

    Pose at(double phase) const {
        Pose pose(begin.linear() * rotationOf(phase * turnOf(begin.linear().transpose() * end.linear())));
        pose.translation() = begin.translation() + phase * (end.translation() - begin.translation());
        return pose;
    }
};

/// Poses at so many phases that the nearest will do for any point.
class PoseTable {
public:
    template <typename PoseAt>
    explicit PoseTable(const PoseAt& poseAt) {
        for (int step = 0; step < steps; ++step) {
            poses_[step] = Pose(poseAt((step + 0.5) / steps)).cast<float>();
        }
    }

    static PoseTable of(const Motion& motion) {
        return PoseTable([&](double phase) { return motion.at(phase); });
    }

    const Eigen::Isometry3f& at(float phase) const {
        return poses_[std::clamp(static_cast<int>(phase * steps), 0, steps - 1)];
    }

private:
    static constexpr int steps = 256;
    std::array<Eigen::Isometry3f, steps> poses_;
};

} // namespace thermarover::odometry
