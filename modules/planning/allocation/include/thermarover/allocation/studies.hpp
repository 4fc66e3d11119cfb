#pragma once

#include "thermarover/allocation/allocation.hpp"

/// The manager's questions, each answered by allocating a whole round many times. A fleet of another size has the
/// first robots of the round, or more like its last. The time limit is for all searches of a study together.
namespace thermarover {

struct FleetSizeResult {
    int robots = 0;
    std::optional<double> period; ///< Absent if that many robots have no tours within the limits.
    double lowerBound = 0;
};

/// The shortest period with each fleet from one robot to `mostRobotsTried`.
std::vector<FleetSizeResult> periodsByFleetSize(const Network& network, const Round& round, int mostRobotsTried,
                                                const SearchOptions& options = {}, const Progress& progress = {});

/// A changed round with its tours.
struct Proposal {
    Round round;
    Allocation allocation;
};

struct SmallestFleet : Proposal {
    bool proven = false; ///< Whether it is certain that one robot fewer would not do.
};

/// Throws NoSolution, with the shortest period that there can be, if no fleet is quick enough.
SmallestFleet fewestRobots(const Network& network, const Round& round, double period, const SearchOptions& options = {},
                           const Progress& progress = {});

/// The round with its dock at the most central places and at the present one, the best by its objective first.
/// Robots with a dock of their own stay there.
std::vector<Proposal> bestDocks(const Network& network, const Round& round, const SearchOptions& options = {},
                                const Progress& progress = {});

} // namespace thermarover
