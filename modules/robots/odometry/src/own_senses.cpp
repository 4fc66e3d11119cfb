#include "own_senses.hpp"

namespace thermarover::odometry {

void Gyro::add(const message::Inertia& reading, double received) {
    constexpr double keptFor = 2;
    const double stamp = reading.stamp > 0 ? reading.stamp : received;
    if (!readings_.empty() && stamp < readings_.back().stamp) {
        readings_.clear();
    }
    readings_.emplace_back(reading).stamp = stamp;
    while (readings_.front().stamp < stamp - keptFor || readings_.size() > 10'000) {
        readings_.pop_front();
    }
}

std::optional<Matrix3d> Gyro::turnBetween(double from, double until) const {
    constexpr double slack = 0.03;
    if (readings_.empty() || readings_.front().stamp > from + slack || readings_.back().stamp < until - slack) {
        return std::nullopt;
    }
    auto next = std::upper_bound(readings_.begin(), readings_.end(), from,
                                 [](double time, const message::Inertia& each) { return time < each.stamp; });
    Matrix3d turn = Matrix3d::Identity();
    for (double time = from; time < until; ++next) {
        const bool last = next == readings_.end();
        const auto& before = next == readings_.begin() ? *next : *(next - 1);
        const Vector3d rate = (vectorOf(before.turnRate) + vectorOf((last ? before : *next).turnRate)) / 2 - bias_;
        const double reached = last ? until : std::min(until, next->stamp);
        turn *= rotationOf(rate * (reached - std::exchange(time, reached)));
        if (last) {
            break;
        }
    }
    return turn;
}

std::optional<Vector3d> Gyro::up() const {
    Vector3d sum = Vector3d::Zero();
    for (const message::Inertia& each : readings_) {
        sum += each.stamp > readings_.back().stamp - 0.2 ? vectorOf(each.acceleration) : Vector3d::Zero();
    }
    return sum.norm() > 0 ? std::optional(sum.normalized()) : std::nullopt;
}

void Gyro::learn(double from, double until, const Matrix3d& found, const Matrix3d& evenTurn) {
    constexpr double greatestBias = 0.05;
    if (const auto told = turnBetween(from, until); told && until > from) {
        const Vector3d error = turnOf(found.transpose() * *told);
        miss_ += 0.3 * (error.norm() - miss_);
        evenMiss_ += 0.3 * (turnOf(found.transpose() * evenTurn).norm() - evenMiss_);
        bias_ = (bias_ + 0.03 * error / (until - from)).cwiseMin(greatestBias).cwiseMax(-greatestBias);
    }
}

void Wheels::add(const Pose2& pose, double received) {
    poses_.emplace_back(received, pose);
    while (poses_.size() > 1000 || (poses_.size() > 2 && poses_[1].first < received - 0.09)) {
        poses_.pop_front();
    }
}

std::optional<Vector3d> Wheels::velocityAt(double received) const {
    // Faster than this, it has corrected its position.
    constexpr double fastest = 5;
    if (poses_.empty() || received - poses_.back().first > 0.5 || poses_.back().first < poses_.front().first + 0.05) {
        return std::nullopt;
    }
    const Point2 velocity = -(poses_.back().second.inverse() * poses_.front().second.position) /
                            (poses_.back().first - poses_.front().first);
    return norm(velocity) < fastest ? std::optional(Vector3d(velocity.x, velocity.y, 0)) : std::nullopt;
}

} // namespace thermarover::odometry
