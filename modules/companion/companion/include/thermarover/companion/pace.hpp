#pragma once

#include <algorithm>
#include <optional>

namespace thermarover {

/// Fits a stream to what one viewer can take. One frame is on its way at a time, so none waits in a queue, and the
/// frames are thinned until they are delivered and drawn within a lidar's turn.
class Pace {
public:
    static constexpr double fewestPoints = 2'000;
    static constexpr double mostPoints = 400'000;

    bool isWaiting() const { return sentAt_.has_value(); }
    std::size_t points() const { return static_cast<std::size_t>(points_); }

    void sent(std::size_t count, double time) {
        sent_ = static_cast<double>(count);
        sentAt_ = time;
    }

    void drawn(double time) {
        constexpr double aim = 0.09;
        if (sentAt_) {
            const double room = aim / std::max(time - *sentAt_, 1e-3);
            points_ = room < 1 ? sent_ * std::max(room, 0.5) : std::max(points_, sent_ * std::min(room, 1.25));
            points_ = std::clamp(points_, fewestPoints, mostPoints);
            sentAt_.reset();
        }
    }

private:
    double points_ = 100'000;
    double sent_ = 0;
    std::optional<double> sentAt_;
};

} // namespace thermarover
