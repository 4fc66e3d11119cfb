#pragma once

#include "branch_and_cut.hpp"

namespace thermarover::allocation {

/// As branchAndCut, but first takes off what every tour has in common. In a building most tasks lie at dead ends, which
/// can be visited in countless equally short orders that branching would have to go through one by one.
Proof proveOnCore(const Cities& cities, const Cycle& cycle, int maxSolves, const Budget& budget);

} // namespace thermarover::allocation
