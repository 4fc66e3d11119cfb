#pragma once

#include "thermarover/ros/topics.hpp"

namespace thermarover::ros {

/// Decides how often the bridge may send scans and pictures, so that they never queue up in front of positions and
/// answers. As in CoDel, what counts is a queue that does not go away, and not the time that one large message takes.
class Pacing {
public:
    /// `steered` robots need their laser and camera at full rate, or not at all.
    explicit Pacing(bool steered) : steered_(steered) {}

    /// Takes the link's delay a few times a second, while messages are coming. True if the rates have changed.
    bool observe(double delay, double now);

    /// The least time between two messages of a topic, in milliseconds.
    int intervalOf(Role role) const;

private:
    bool steered_;
    int slowdown_ = 8; ///< It begins slowly, since a queue is quick to build and slow to drain.
    bool hasQueued_ = false;
    double changedAt_ = -infinity;
    double cutAt_ = -infinity;
    double calmSince_ = infinity;
    double lateSince_ = infinity;
};

} // namespace thermarover::ros
