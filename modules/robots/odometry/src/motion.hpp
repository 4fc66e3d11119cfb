#pragma once

#include "thermarover/spatial/algebra.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover::odometry {

using Pose = Eigen::Isometry3d;
using Matrix3d = Eigen::Matrix3d;

/// The exponential map: from a rotation vector to its matrix.
inline Matrix3d so3Exp(const Vector3d& rotationVector) {
    return Eigen::AngleAxisd(rotationVector.norm(), rotationVector.normalized()).toRotationMatrix();
}

/// Its inverse.
inline Vector3d so3Log(const Matrix3d& rotation) {
    const Eigen::AngleAxisd angleAxis(rotation);
    return angleAxis.angle() * angleAxis.axis();
}

/// The robot's motion during a sweep, at constant velocity. A return's phase is its time within the sweep, from 0 to 1.
struct Motion {
    Pose begin = Pose::Identity();
    Pose end = Pose::Identity();

    Pose at(double phase) const {
        Pose pose(begin.linear() * so3Exp(phase * so3Log(begin.linear().transpose() * end.linear())));
        pose.translation() = begin.translation() + phase * (end.translation() - begin.translation());
        return pose;
    }

    Pose middle() const { return at(0.5); }
};

/// A lookup table of poses by phase, fine enough that deskewing needs no interpolation for each return.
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
