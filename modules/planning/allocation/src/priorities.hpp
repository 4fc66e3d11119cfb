#pragma once

#include "thermarover/allocation/allocation.hpp"

namespace thermarover::allocation {

bool hasSeveralPriorities(const Round& round);

/// Shares the tasks of each priority in turn, from where the robots have done those before.
Allocation allocateByPriority(const Network& network, const Round& round, const SearchOptions& options,
                              const Progress& progress);

} // namespace thermarover::allocation
