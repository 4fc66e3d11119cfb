#pragma once

#include "thermarover/guidance/guide.hpp"

namespace thermarover {

/// A simulated traveller, who shows a guide the markers that they would see.
class WalkThrough {
public:
    struct Moment {
        std::optional<int> marker; ///< The one that was seen, if any.
        Guidance guidance;
    };

    explicit WalkThrough(Guide guide);

    const Guide& guide() const { return guide_; }
    const std::vector<Moment>& moments() const { return moments_; }

    /// Whether the traveller has arrived, or has no route.
    bool isOver() const;

    /// Goes to the next marker, or past `unseen` of them to the one after.
    void advance(int unseen = 0);

    /// Goes on to the next junction and leaves the route there. False, and goes nowhere, if there is no such junction.
    bool takeWrongTurn();

    void see(int marker);
    void setBlocked(std::vector<LaneKey> blocked);

private:
    std::optional<int> markerOffRouteAt(std::size_t node) const;

    Guide guide_;
    std::vector<Moment> moments_;
};

} // namespace thermarover
