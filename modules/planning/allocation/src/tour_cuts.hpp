#pragma once

#include <vector>

namespace thermarover::allocation {

/// An edge with how much of it a solution of the linear programme uses.
struct UsedEdge {
    int a = 0;
    int b = 0;
    double amount = 0;
};

/// What holds for every cycle: summed over the sets, at most `most` of its edges lie within a set.
struct Cut {
    std::vector<std::vector<int>> sets;
    int most = 0;
};

/// Cuts that the edges break: subtour constraints, which are found whenever one is broken, and else some blossoms.
std::vector<Cut> brokenCuts(int cities, const std::vector<UsedEdge>& edges);

} // namespace thermarover::allocation
