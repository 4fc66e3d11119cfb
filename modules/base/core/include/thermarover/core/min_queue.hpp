#pragma once

#include <queue>
#include <utility>
#include <vector>

namespace thermarover {

/// The open list of a shortest-path search: (cost, item) pairs, the cheapest on top.
template <typename Cost, typename Item = int>
using MinQueue = std::priority_queue<std::pair<Cost, Item>, std::vector<std::pair<Cost, Item>>, std::greater<>>;

} // namespace thermarover
