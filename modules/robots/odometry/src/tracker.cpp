#include "tracker.hpp"

namespace thermarover::odometry {

Tracker::Result Tracker::track(Sweep& sweep, double received) {
    // Metres by which the prediction may be wrong: usually, and after a gap between sweeps.
    constexpr double usualError = 0.1;
    constexpr double greatestError = 0.6;
    constexpr double leastInlierRatio = 0.1;
    Result result{.usedImu = deskewByImu(sweep)};
    const Features features = featuresOf(sweep);
    if (!last_) {
        const Pose level(Eigen::Quaterniond::FromTwoVectors(gyro.up().value_or(Vector3d::UnitZ()), Vector3d::UnitZ()));
        result.icp = {{level, level}, 1};
        first_ = {features, sweep.duration};
    } else {
        if (first_) {
            findFirstVelocity(sweep, features);
        }
        const double gap = sweep.start - last_->end;
        const MotionPrior prior = predictMotion(sweep, received, result.usedImu);
        result.icp = alignByIcp(features, map_, prior, std::clamp(usualError + gap, usualError, greatestError));
        result.lost = result.icp.inlierRatio < leastInlierRatio;
        updateVelocity(sweep, result.icp);
    }
    last_ = {result.icp.motion, sweep.middle(), sweep.end()};
    result.features = transformed(features, result.icp.motion);
    addToMap(result);
    return result;
}

/// Takes out how the rotation differs from one at a constant rate, which ICP then takes out. False without a usable
/// IMU.
bool Tracker::deskewByImu(Sweep& sweep) const {
    if (!gyro.isTrusted()) {
        return false;
    }
    const auto whole = gyro.turnBetween(sweep.start, sweep.end());
    if (!whole) {
        return false;
    }
    const PoseTable unevenness([&](double phase) {
        return Matrix3d(so3Exp(-phase * so3Log(*whole)) *
                        gyro.turnBetween(sweep.start, sweep.start + phase * sweep.duration).value_or(*whole));
    });
    for (Sweep::Return& each : sweep.returns) {
        each.position = unevenness.at(each.phase) * each.position;
    }
    return true;
}

/// A constant-velocity model, in which the IMU's rotation and the robot's own velocity are used if they are known.
MotionPrior Tracker::predictMotion(const Sweep& sweep, double received, bool withImu) const {
    // Nothing is known of a long gap, and standing still is the likeliest.
    const double gap = std::clamp(sweep.start - last_->end, 0.0, 1.0);
    const Vector3d velocity = wheels.velocityAt(received).value_or(velocity_);
    const auto advanced = [&](const Pose& pose, double from, double seconds) {
        std::optional<Matrix3d> integrated;
        if (withImu) {
            integrated = gyro.turnBetween(from, from + seconds);
        }
        Pose step(integrated.value_or(so3Exp(turnRate_ * seconds)));
        step.translation() = so3Exp(so3Log(step.linear()) / 2) * velocity * seconds;
        return Pose(pose * step);
    };
    const Pose begin = advanced(last_->motion.end, sweep.start - gap, gap);
    // The standard deviations are empirical, and grow with the time that is predicted.
    const double turnRateSigma = withImu ? 0.005 : 0.1; // rad/s
    return {.motion = {begin, advanced(begin, sweep.start, sweep.duration)},
            .beginRotationSigma = 0.001 + turnRateSigma * gap,
            .beginTranslationSigma = 0.003 + 0.3 * gap,
            .rotationSigma = 1e-5 + turnRateSigma * sweep.duration,
            .translationSigma = 1e-5 + 0.05 * sweep.duration};
}

/// A robot that moves from the start skews its first two sweeps alike, so they fit as they are, and give its speed.
void Tracker::findFirstVelocity(const Sweep& sweep, const Features& features) {
    constexpr double longestFirstStep = 0.5; // Metres.
    const auto [firstFeatures, duration] = *std::exchange(first_, std::nullopt);
    const Pose start = last_->motion.end;
    const Pose step = start.inverse() * alignByIcp(features, map_, {last_->motion}, longestFirstStep).motion.middle();
    const double seconds = std::max(sweep.end() - last_->end, sweep.duration);
    if (!(seconds > 0)) {
        return;
    }
    turnRate_ = so3Log(step.linear()) / seconds;
    velocity_ = step.translation() / seconds;
    const Motion onwards{start, start * step};
    last_->motion = {onwards.at(-duration / seconds / 2), onwards.at(duration / seconds / 2)};
    map_ = {};
    map_.add(transformed(firstFeatures, last_->motion));
}

void Tracker::updateVelocity(const Sweep& sweep, const IcpResult& icp) {
    constexpr double shortestInterval = 0.01; // Seconds.
    constexpr double nearlyVertical = 0.7;    // The z of a unit vector.
    const double seconds = sweep.middle() - last_->middle;
    if (seconds < shortestInterval) {
        return;
    }
    const Pose before = last_->motion.middle();
    const Pose now = icp.motion.middle();
    const Matrix3d turn = before.linear().transpose() * now.linear();
    gyro.learn(last_->middle, sweep.middle(), turn, so3Exp(turnRate_ * seconds));
    Vector3d travel = now.translation() - before.translation();
    for (const Vector3d& degenerate : icp.degenerateDirections) {
        // A robot goes on along a corridor, but does not go on rising in a room whose floor it cannot see.
        if (std::abs(degenerate.z()) > nearlyVertical) {
            travel -= Vector3d(degenerate * degenerate.dot(travel));
        }
    }
    turnRate_ = so3Log(turn) / seconds;
    velocity_ = (before.linear() * so3Exp(so3Log(turn) / 2)).transpose() * travel / seconds;
}

/// A robot at rest adds nothing, so that it cannot drift.
void Tracker::addToMap(const Result& result) {
    constexpr double leastShift = 0.05; // Metres.
    constexpr double leastTurn = radians(0.5);
    constexpr int sweepsAlwaysAdded = 3;
    constexpr int sweepsBetweenPruning = 20;
    const Pose pose = result.icp.motion.middle();
    const Pose step = lastAddedAt_.inverse() * pose;
    const bool moved = step.translation().norm() > leastShift || so3Log(step.linear()).norm() > leastTurn;
    if (!moved && !result.lost && sweepsAdded_ >= sweepsAlwaysAdded) {
        return;
    }
    travelled_ += step.translation().norm();
    lastAddedAt_ = pose;
    map_.add(result.features, travelled_);
    if (++sweepsAdded_ % sweepsBetweenPruning == 0) {
        map_.forgetBefore(travelled_ - memory);
    }
}

} // namespace thermarover::odometry
