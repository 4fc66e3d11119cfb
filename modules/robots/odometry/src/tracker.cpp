#include "tracker.hpp"

namespace thermarover::odometry {

Tracker::Result Tracker::track(Sweep& sweep, double received) {
    constexpr double usualReach = 0.1;
    constexpr double widestReach = 0.6;
    constexpr double leastShare = 0.1;
    Result result{.usedImu = straighten(sweep)};
    const Features features = featuresOf(sweep);
    if (!last_) {
        const Pose level(Eigen::Quaterniond::FromTwoVectors(gyro.up().value_or(Vector3d::UnitZ()), Vector3d::UnitZ()));
        result.match = {{level, level}, 1};
        first_ = {features, sweep.duration};
    } else {
        if (first_) {
            findFirstSpeed(sweep, features);
        }
        const double gap = sweep.start - last_->end;
        const Expectation expected = expectationOf(sweep, received, result.usedImu);
        result.match = matched(features, map_, expected, std::clamp(usualReach + gap, usualReach, widestReach));
        result.lost = result.match.share < leastShare;
        learnSpeed(sweep, result.match);
    }
    last_ = {result.match.motion, sweep.middle(), sweep.end()};
    result.features = placed(features, result.match.motion);
    remember(result);
    return result;
}

bool Tracker::straighten(Sweep& sweep) const {
    const auto whole = gyro.isTrusted() ? gyro.turnBetween(sweep.start, sweep.end()) : std::nullopt;
    if (!whole) {
        return false;
    }
    const PoseTable unevenness([&](double phase) {
        return Matrix3d(rotationOf(-phase * turnOf(*whole)) *
                        gyro.turnBetween(sweep.start, sweep.start + phase * sweep.duration).value_or(*whole));
    });
    for (Sweep::Return& each : sweep.returns) {
        each.position = unevenness.at(each.phase) * each.position;
    }
    return true;
}

Expectation Tracker::expectationOf(const Sweep& sweep, double received, bool withImu) const {
    // Nothing is known of a long gap, and standing still is the likeliest.
    const double gap = std::clamp(sweep.start - last_->end, 0.0, 1.0);
    const Vector3d velocity = wheels.velocityAt(received).value_or(velocity_);
    const auto advanced = [&](const Pose& pose, double from, double seconds) {
        const auto told = withImu ? gyro.turnBetween(from, from + seconds) : std::nullopt;
        Pose step(told.value_or(rotationOf(turnRate_ * seconds)));
        step.translation() = rotationOf(turnOf(step.linear()) / 2) * velocity * seconds;
        return Pose(pose * step);
    };
    const Pose begin = advanced(last_->motion.end, sweep.start - gap, gap);
    const double turnDoubt = withImu ? 0.005 : 0.1;
    return {{begin, advanced(begin, sweep.start, sweep.duration)},
            0.001 + turnDoubt * gap,
            0.003 + 0.3 * gap,
            1e-5 + turnDoubt * sweep.duration,
            1e-5 + 0.05 * sweep.duration};
}

/// A robot that moves from the start skews its first two sweeps alike, so they fit as they are, and give its speed.
void Tracker::findFirstSpeed(const Sweep& sweep, const Features& features) {
    const auto [firstFeatures, duration] = *std::exchange(first_, std::nullopt);
    const Pose start = last_->motion.end;
    const Pose step = start.inverse() * matched(features, map_, {last_->motion}, 0.5).motion.at(0.5);
    const double seconds = std::max(sweep.end() - last_->end, sweep.duration);
    if (!(seconds > 0)) {
        return;
    }
    turnRate_ = turnOf(step.linear()) / seconds;
    velocity_ = step.translation() / seconds;
    const Motion onwards{start, start * step};
    last_->motion = {onwards.at(-duration / seconds / 2), onwards.at(duration / seconds / 2)};
    map_ = {};
    map_.add(placed(firstFeatures, last_->motion));
}

void Tracker::learnSpeed(const Sweep& sweep, const Match& match) {
    const double seconds = sweep.middle() - last_->middle;
    if (seconds < 0.01) {
        return;
    }
    const Pose before = last_->motion.at(0.5);
    const Pose now = match.motion.at(0.5);
    const Matrix3d turn = before.linear().transpose() * now.linear();
    gyro.learn(last_->middle, sweep.middle(), turn, rotationOf(turnRate_ * seconds));
    Vector3d way = now.translation() - before.translation();
    for (const Vector3d& loose : match.looseShifts) {
        // A robot goes on along a corridor, but does not go on rising in a room whose floor it cannot see.
        way -= std::abs(loose.z()) > 0.7 ? Vector3d(loose * loose.dot(way)) : Vector3d::Zero();
    }
    turnRate_ = turnOf(turn) / seconds;
    velocity_ = (before.linear() * rotationOf(turnOf(turn) / 2)).transpose() * way / seconds;
}

/// A robot at rest adds nothing, so that it cannot drift.
void Tracker::remember(const Result& result) {
    const Pose pose = result.match.motion.at(0.5);
    const Pose step = rememberedAt_.inverse() * pose;
    const bool moved = step.translation().norm() > 0.05 || turnOf(step.linear()).norm() > radians(0.5);
    if (!moved && !result.lost && remembered_ >= 3) {
        return;
    }
    travelled_ += step.translation().norm();
    rememberedAt_ = pose;
    map_.add(result.features, travelled_);
    if (++remembered_ % 20 == 0) {
        map_.forgetBefore(travelled_ - memory);
    }
}

} // namespace thermarover::odometry
