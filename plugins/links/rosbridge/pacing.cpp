#include "pacing.hpp"

#include <algorithm>

namespace thermarover::ros {
namespace {

// In seconds: a delay that shows no queue; one that does if it lasts; and one that needs no second look.
constexpr double calmDelay = 0.15;
constexpr double lastingDelay = 0.3;
constexpr double graveDelay = 1.5;
constexpr double lastsAfter = 2;
/// Seconds of calm before the rates are doubled: at first, and once the link has shown its limit.
constexpr double firstProbeAfter = 0.7;
constexpr double laterProbeAfter = 20;
constexpr int greatestSlowdown = 128;
/// Captures wait for these sensors, whose messages are small.
constexpr int greatestSlowdownOfSmallOnes = 4;

} // namespace

bool Pacing::observe(double delay, double now) {
    calmSince_ = std::min(calmSince_, now);
    if (delay >= calmDelay) {
        calmSince_ = infinity;
    }
    lateSince_ = std::min(lateSince_, now);
    if (delay <= lastingDelay) {
        lateSince_ = infinity;
    }
    const int before = slowdown_;
    const bool isQueued = delay > graveDelay || now - lateSince_ > lastsAfter;
    // What was sent before the last cut must have come through before the link is judged again.
    if (isQueued && now - cutAt_ > delay + lastsAfter) {
        slowdown_ = std::min(4 * slowdown_, greatestSlowdown);
        hasQueued_ = true;
        cutAt_ = now;
    } else if (now - std::max(calmSince_, changedAt_) > (hasQueued_ ? laterProbeAfter : firstProbeAfter)) {
        slowdown_ = std::max(slowdown_ / 2, 1);
    }
    if (slowdown_ == before) {
        return false;
    }
    changedAt_ = now;
    return true;
}

int Pacing::intervalOf(Role role) const {
    int small = 1;
    if (hasQueued_) {
        small = std::min(slowdown_, greatestSlowdownOfSmallOnes);
    }
    switch (role) {
    case Role::Odometry:
        return 40;
    case Role::Pose:
        return 90;
    case Role::Laser:
        return steered_ ? 90 : 90 * small;
    case Role::Cloud:
        return 90 * slowdown_;
    case Role::Image:
        return steered_ ? 200 : 200 * slowdown_;
    case Role::Thermal:
        return 200 * small;
    default:
        return 500;
    }
}

} // namespace thermarover::ros
