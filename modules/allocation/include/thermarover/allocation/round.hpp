#pragma once

#include "thermarover/network/editing.hpp"

namespace thermarover {

enum class Objective {
    Longest, ///< The shortest longest tour.
    Total,   ///< The least distance of all robots together.
    Period   ///< The least time until the last robot is back, so that every task comes round as often as possible.
};
inline constexpr EnumNames<Objective, 3> objectiveNames{{"longest", "total", "period"}};

inline constexpr int mostRobots = 1000;
inline constexpr double slowestSpeed = 0.001;
inline constexpr double fastestSpeed = 100;
/// No length or time of a round is larger.
inline constexpr double largestSetting = 1e12;

/// Where a robot is in a round that has begun.
struct Whereabouts {
    std::string node;
    double driven = 0;      ///< Metres since it left its depot.
    double sinceCharge = 0; ///< Metres since its battery was full.

    friend bool operator==(const Whereabouts&, const Whereabouts&) = default;
};

struct Robot {
    std::string name;               ///< Empty for "Robot 2" and so on.
    std::string depot;              ///< Empty for the round's.
    double speed = 0.5;             ///< Metres a second.
    double turnTime = 0;            ///< Seconds for a quarter turn.
    double width = 0;               ///< The clear width that it needs.
    std::vector<std::string> avoid; ///< Kinds and flags of lanes.
    std::optional<double> range;    ///< Metres on a full battery. It recharges at its depot and at chargers.
    double chargeTime = 1800;       ///< Seconds for each recharging stop.
    std::optional<Whereabouts> at;  ///< Absent while it is at its depot.

    friend bool operator==(const Robot&, const Robot&) = default;
};

/// What holds for each robot's tour. Without a minimum a robot may stay at its depot.
struct TourLimits {
    double minDistance = 0;
    std::optional<double> maxDistance;
    int minTasks = 0;

    friend bool operator==(const TourLimits&, const TourLimits&) = default;
};

/// What is to be done: robots leave their depots, visit each task once between them, and come back.
struct Round {
    std::string depot;
    std::vector<std::string> tasks;
    std::vector<Robot> robots = std::vector<Robot>(1);
    Objective objective = Objective::Longest;
    TourLimits limits;
    double taskTime = 0;                     ///< Seconds at each task, turning there included.
    std::map<std::string, double> taskTimes; ///< For the tasks that take another time.
    double liftWait = 0;                     ///< Seconds before each ride.
    std::vector<LaneKey> blocked;
    std::vector<std::string> done; ///< The tasks that are done in a round that has begun.

    const std::string& depotOf(const Robot& robot) const { return robot.depot.empty() ? depot : robot.depot; }
    double timeAt(const std::string& task) const;
    std::string robotName(std::size_t robot) const;
    bool isUnderWay() const;
    /// The limits that count: the minimums are for a whole round, and lapse once it has begun.
    TourLimits limitsInForce() const;
    /// Without repeats, those that are done, and one at the depot of all robots.
    std::vector<std::string> openTasks() const;

    friend bool operator==(const Round&, const Round&) = default;
};

/// Drops robots from the end, or adds ones like the last.
void setFleetSize(Round& round, int robots);

void setBlocked(Round& round, const Edge& lane, bool blocked);

/// Puts the robots back at their depots, with all tasks to do.
void restartRound(Round& round);

/// Takes out of a round the nodes and lanes that `network` does not have.
void dropUnknownNodes(Round& round, const Network& network);

} // namespace thermarover
