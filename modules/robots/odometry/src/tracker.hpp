#pragma once

#include "icp.hpp"
#include "motion_sensors.hpp"

namespace thermarover::odometry {

/// Lidar odometry: aligns each sweep by ICP to a local map of the recent ones. Its frame is smooth, but drifts.
class Tracker {
public:
    struct Result {
        IcpResult icp;
        Features features; ///< In the tracker's frame.
        bool usedImu = false;
        bool lost = false;
    };

    /// Metres travelled for which the local map keeps what was seen. Longer loops are closed by the pose graph.
    static constexpr double memory = 25;

    Gyro gyro;
    WheelOdometry wheels;

    /// With an IMU, the sweep is changed: the uneven part of the robot's rotation is taken out of it.
    Result track(Sweep& sweep, double received);
    double travelled() const { return travelled_; }

private:
    struct Last {
        Motion motion;
        double middle = 0;
        double end = 0;
    };

    bool deskewByImu(Sweep& sweep) const;
    MotionPrior predictMotion(const Sweep& sweep, double received, bool withImu) const;
    void findFirstVelocity(const Sweep& sweep, const Features& features);
    void updateVelocity(const Sweep& sweep, const IcpResult& icp);
    void addToMap(const Result& result);

    FeatureMap map_;
    std::optional<Last> last_;
    std::optional<std::pair<Features, double>> first_; ///< With its duration. Kept until the second sweep.
    Vector3d turnRate_ = Vector3d::Zero();             ///< In the robot's frame, as is the velocity.
    Vector3d velocity_ = Vector3d::Zero();
    Pose lastAddedAt_ = Pose::Identity();
    int sweepsAdded_ = 0;
    double travelled_ = 0;
};

} // namespace thermarover::odometry
