#include "motion_sensors.hpp"

namespace thermarover::odometry {

void Gyro::add(const message::Inertia& reading, double received) {
    constexpr double keptFor = 2; // Seconds.
    constexpr std::size_t mostReadings = 10'000;
    const double stamp = stampOr(reading.stamp, received);
    if (!readings_.empty() && stamp < readings_.back().stamp) {
        readings_.clear();
    }
    readings_.emplace_back(reading).stamp = stamp;
    while (readings_.front().stamp < stamp - keptFor || readings_.size() > mostReadings) {
        readings_.pop_front();
    }
}

std::optional<Matrix3d> Gyro::turnBetween(double from, double until) const {
    constexpr double slack = 0.03; // Seconds that may be missing at either end.
    if (readings_.empty() || readings_.front().stamp > from + slack || readings_.back().stamp < until - slack) {
        return std::nullopt;
    }
    auto next = std::upper_bound(readings_.begin(), readings_.end(), from,
                                 [](double time, const message::Inertia& each) { return time < each.stamp; });
    Matrix3d turn = Matrix3d::Identity();
    // Integrates by the trapezoidal rule. Before the first reading and after the last, the rate is held.
    double time = from;
    const auto integrate = [&](const message::Inertia& before, const message::Inertia& after, double reached) {
        const Vector3d rate = (vectorOf(before.turnRate) + vectorOf(after.turnRate)) / 2 - bias_;
        turn *= so3Exp(rate * (reached - time));
        time = reached;
    };
    while (time < until) {
        if (next == readings_.end()) {
            integrate(readings_.back(), readings_.back(), until);
            break;
        }
        const auto& before = next == readings_.begin() ? *next : *(next - 1);
        integrate(before, *next, std::min(until, next->stamp));
        ++next;
    }
    return turn;
}

std::optional<Vector3d> Gyro::up() const {
    constexpr double averagedOver = 0.2; // Seconds.
    Vector3d sum = Vector3d::Zero();
    for (const message::Inertia& each : readings_) {
        if (each.stamp > readings_.back().stamp - averagedOver) {
            sum += vectorOf(each.acceleration);
        }
    }
    if (sum.norm() > 0) {
        return sum.normalized();
    }
    return std::nullopt;
}

bool Gyro::isTrusted() const {
    // Empirical margins, so that noise alone does not make it lose against the model.
    constexpr double marginFactor = 1.5;
    constexpr double marginRadians = 0.001;
    return meanError_ <= marginFactor * meanModelError_ + marginRadians;
}

void Gyro::learn(double from, double until, const Matrix3d& measured, const Matrix3d& modelled) {
    constexpr double greatestBias = 0.05; // rad/s
    constexpr double errorGain = 0.3;
    constexpr double biasGain = 0.03;
    const auto integrated = turnBetween(from, until);
    if (!integrated || !(until > from)) {
        return;
    }
    const Vector3d error = so3Log(measured.transpose() * *integrated);
    meanError_ += errorGain * (error.norm() - meanError_);
    meanModelError_ += errorGain * (so3Log(measured.transpose() * modelled).norm() - meanModelError_);
    bias_ = (bias_ + biasGain * error / (until - from)).cwiseMin(greatestBias).cwiseMax(-greatestBias);
}

void WheelOdometry::add(const Pose2& pose, double received) {
    constexpr double window = 0.09; // Seconds over which the velocity is measured.
    constexpr std::size_t mostPoses = 1000;
    poses_.emplace_back(received, pose);
    while (poses_.size() > mostPoses || (poses_.size() > 2 && poses_[1].first < received - window)) {
        poses_.pop_front();
    }
}

std::optional<Vector3d> WheelOdometry::velocityAt(double received) const {
    constexpr double fastest = 5;           // m/s. A faster step is a correction of its position.
    constexpr double staleAfter = 0.5;      // Seconds.
    constexpr double shortestWindow = 0.05; // Seconds.
    if (poses_.empty() || received - poses_.back().first > staleAfter ||
        poses_.back().first < poses_.front().first + shortestWindow) {
        return std::nullopt;
    }
    const Point2 velocity = -(poses_.back().second.inverse() * poses_.front().second.position) /
                            (poses_.back().first - poses_.front().first);
    if (norm(velocity) < fastest) {
        return Vector3d(velocity.x, velocity.y, 0);
    }
    return std::nullopt;
}

} // namespace thermarover::odometry
