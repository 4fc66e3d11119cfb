#pragma once

#include "instance.hpp"

namespace thermarover::allocation {

/// The share of a search's time that is kept for `withShorterQueues`, where robots can get in each other's way.
inline constexpr double queueSearchShare = 0.2;

/// Routes whose period, with its queues, is as short as that of `routes` or shorter. It may leave robots at their
/// docks. `problem` is the instance's own, or the same with another number of vehicles.
Routes withShorterQueues(const Instance& instance, const Problem& problem, Routes routes, const SearchOptions& options);

} // namespace thermarover::allocation
