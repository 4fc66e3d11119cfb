#pragma once

#include "thermarover/allocation/allocation.hpp"

/// A round as time goes by.
namespace thermarover {

/// Where on its path a robot is.
struct TourMoment {
    int step = 0;               ///< The last node of the path that it has reached.
    double fraction = 0;        ///< How much of the lane after that it has driven.
    const Halt* halt = nullptr; ///< What it is standing still for, if anything.
};

TourMoment momentOf(const Tour& tour, double time);

struct RobotPlace {
    std::string floor;
    Point2 position;
};

RobotPlace placeAt(const Network& network, const Tour& tour, double time);

/// The round that is left `time` seconds into its tours: the tasks that are finished are done, and each robot is at
/// the next node of its path, or at the last one if the lane between them is blocked in `round`.
Round remainderAt(const Round& round, const Allocation& allocation, double time);

} // namespace thermarover
