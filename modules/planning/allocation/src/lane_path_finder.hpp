#pragma once

#include "terrain.hpp"

#include "thermarover/network/graph.hpp"
#include "thermarover/network/lane_filter.hpp"

namespace thermarover::allocation {

/// Finds shortest paths over the lanes of a network that a robot may use. What a lane takes can depend on the lane
/// before, by a turn or by a lift that the robot is already in. So the search is over states: one for standing at each
/// node, and one for having come by each arc after which that matters.
class LanePathFinder : public PathFinder {
public:
    LanePathFinder(const Network& network, const Robot& robot, const Round& round);

    Tables measure(const std::vector<int>& places, const Progress& progress) const override;
    std::vector<Step> between(int from, int to) const override;
    std::string barrierBetween(int from, int to) const override;

private:
    class Search;

    /// An arc with what it takes by itself.
    struct TimedArc {
        Arc arc;
        double time = 0;
        bool isLift = false;
        std::optional<Point2> firstHeading; ///< Absent where it leads straight up or down.
        std::optional<Point2> lastHeading;
    };

    struct Move {
        int state = 0;
        int timedArc = 0;
        double cost = 0;
    };

    /// How a robot stands at a node, which decides what its next lane takes.
    struct Bearing {
        int node = 0;
        float heading = 0; ///< Radians; NaN where one can set off in any direction for nothing.
        bool inLift = false;
    };

    /// The most that the rest of a way can take longer from `other` than from `state`.
    double advantageOf(const Bearing& state, const Bearing& other) const;
    TimedArc timedArcOf(const Arc& arc, const Robot& robot) const;
    /// `before` is null at the start of a way.
    Step stepOf(const TimedArc* before, const TimedArc& timedArc) const;
    void connectStates(int nodes);

    const Network& network_;
    LaneFilter filter_;
    bool byTime_;
    double secondsPerRadian_;
    double liftWait_;
    std::vector<TimedArc> timedArcs_; ///< In order of the node that they leave.
    std::vector<Bearing> states_;
    std::vector<Move> moves_;
    std::vector<int> firstMove_; ///< Of each state.
};

} // namespace thermarover::allocation
