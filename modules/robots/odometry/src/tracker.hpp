#pragma once

#include "matching.hpp"
#include "own_senses.hpp"

namespace thermarover::odometry {

/// Follows the robot from sweep to sweep against what it has seen lately. Its frame is smooth, and drifts.
class Tracker {
public:
    struct Result {
        Match match;
        Features features; ///< In the tracker's frame.
        bool usedImu = false;
        bool lost = false;
    };

    /// For so many metres it remembers what it saw. Longer loops are for the pose graph.
    static constexpr double memory = 25;

    Gyro gyro;
    Wheels wheels;

    /// With an IMU, it takes the uneven part of the robot's turn out of the sweep.
    Result track(Sweep& sweep, double received);
    double travelled() const { return travelled_; }

private:
    struct Last {
        Motion motion;
        double middle = 0;
        double end = 0;
    };

    bool straighten(Sweep& sweep) const;
    Expectation expectationOf(const Sweep& sweep, double received, bool withImu) const;
    void findFirstSpeed(const Sweep& sweep, const Features& features);
    void learnSpeed(const Sweep& sweep, const Match& match);
    void remember(const Result& result);

    FeatureMap map_;
    std::optional<Last> last_;
    std::optional<std::pair<Features, double>> first_; ///< With its duration, until the speed at that time is known.
    Vector3d turnRate_ = Vector3d::Zero();             ///< Both in the robot's frame.
    Vector3d velocity_ = Vector3d::Zero();
    Pose rememberedAt_ = Pose::Identity();
    int remembered_ = 0;
    double travelled_ = 0;
};

} // namespace thermarover::odometry
