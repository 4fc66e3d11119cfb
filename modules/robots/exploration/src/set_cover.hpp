#pragma once

#include "thermarover/core/progress.hpp"

#include <vector>

namespace thermarover::exploration {

struct SetCover {
    std::vector<int> sets;
    int covered = 0;
};

/// Partial set cover: few sets that together hold `wanted` of the elements, or all that can be covered. It starts with
/// the greedy cover, and then drops one set at a time for as long as exchanges make up for it.
SetCover smallCover(const std::vector<std::vector<int>>& sets, int elements, int wanted, const Progress& progress);

} // namespace thermarover::exploration
