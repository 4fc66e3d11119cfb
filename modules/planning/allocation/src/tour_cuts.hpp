#pragma once

#include <vector>

namespace thermarover::allocation {

/// An edge with how much of it a solution of the linear programme uses.
struct UsedEdge {
    int a = 0;
    int b = 0;
    double amount = 0;
};

/// An inequality that every cycle meets: summed over the sets, at most `most` of its edges lie within a set.
struct Cut {
    std::vector<std::vector<int>> sets;
    int most = 0;
};

/// Separation: finds violated subtour elimination constraints exactly, and failing those, some blossom inequalities.
std::vector<Cut> violatedCuts(int cities, const std::vector<UsedEdge>& edges);

} // namespace thermarover::allocation
