#pragma once

#include <algorithm>
#include <optional>

namespace thermarover {

/// Adapts the live map's stream to one viewer. Only one frame is in flight at a time, so none waits in a queue, and
/// frames are thinned until they are delivered and drawn within one sweep of a lidar.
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
        if (!sentAt_) {
            return;
        }
        const double headroom = targetLatency / std::max(time - *sentAt_, 1e-3);
        if (headroom < 1) {
            points_ = sent_ * std::max(headroom, strongestCut);
        } else {
            points_ = std::max(points_, sent_ * std::min(headroom, strongestGrowth));
        }
        points_ = std::clamp(points_, fewestPoints, mostPoints);
        sentAt_.reset();
    }

private:
    /// Seconds from sending a frame until it is drawn: just under the sweep of a 10 Hz lidar.
    static constexpr double targetLatency = 0.09;
    /// The factors by which the number of points may change from one frame to the next.
    static constexpr double strongestCut = 0.5;
    static constexpr double strongestGrowth = 1.25;

    double points_ = 100'000;
    double sent_ = 0;
    std::optional<double> sentAt_;
};

} // namespace thermarover
