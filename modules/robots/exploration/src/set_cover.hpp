#pragma once

#include "thermarover/core/progress.hpp"

#include <vector>

namespace thermarover::exploration {

struct SetCover {
    std::vector<int> sets;
    int covered = 0;
};

/// Few sets that have `wanted` of the elements between them, or all that any has. Greedy, and then one set fewer for as
/// long as exchanges make up for it.
SetCover smallCover(const std::vector<std::vector<int>>& sets, int elements, int wanted, const Progress& progress);

} // namespace thermarover::exploration
