#pragma once

#include "motion.hpp"

#include "thermarover/link/messages.hpp"

namespace thermarover::odometry {

/// A lidar's returns in the robot's frame, not yet deskewed: each is as it was measured at its own phase.
struct Sweep {
    struct Return {
        Vector3f position;
        float range = 0;
        float phase = 0;
        float intensity = 0;
        int ring = 0;
    };

    std::vector<Return> returns;
    Pose T_robot_sensor;
    double start = 0;
    double duration = 0; ///< Zero if the returns have no times.
    int rings = 0;       ///< Zero if they have none.

    double middle() const { return start + duration / 2; }
    double end() const { return start + duration; }
};

/// A sensor's own stamp, or the time of arrival if it gives none.
inline double stampOr(double stamp, double received) {
    return stamp > 0 ? stamp : received;
}

/// Leaves out the returns from the robot itself.
Sweep sweepOf(const message::Cloud& cloud, double received);

struct Feature {
    Vector3f position;
    float phase = 0;
    bool isEdge = false;
    Vector3f extent = Vector3f::Zero(); ///< Along its ring, to either side.
};

using Features = std::vector<Feature>;

/// LOAM's planar and edge features, ring by ring. A sweep without rings gives an even sample, all taken as planar.
Features featuresOf(const Sweep& sweep);

/// Deskews features: transforms each by the pose at its own phase.
Features transformed(Features features, const Motion& motion);

} // namespace thermarover::odometry
