#pragma once

#include "instance.hpp"

/// Says why a round has no solution, and what would give it one. These throw NoSolution.
namespace thermarover::allocation {

/// Every robot must be able to get home, and every task must have a robot.
void requireServable(const Instance& instance);

/// Explains why none of `robots` can do `tasks`.
[[noreturn]] void failUnserved(const Instance& instance, const std::vector<int>& robots, const std::vector<int>& tasks);

/// For a round whose search found nothing within the limits: searches again with them lifted, to learn which is the
/// cause. If that turns up tours that keep them after all, it returns those.
Allocation explainLimits(const Terrain& terrain, const Instance& instance, const Solution& failed,
                         const SearchOptions& options, const Progress& progress);

} // namespace thermarover::allocation
