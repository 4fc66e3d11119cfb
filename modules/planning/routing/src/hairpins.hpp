#pragma once

#include "way_search.hpp"

#include "thermarover/network/graph.hpp"

/// The audit searches whole buildings over their nodes, as if one could turn anywhere. These correct that.
namespace thermarover::routing {

/// The nodes on a tree's way to `node` at which it turns back without enough space to turn round.
std::set<int> hairpinsOn(const Ways& ways, const PathTree& tree, int node);

/// The length of the tree's way between `node` and its roots, or if that has a hairpin, of the best that has none.
std::optional<double> lengthHeedingSpace(const Ways& ways, const PathTree& tree, const std::vector<int>& roots,
                                         int node, bool fromRoots);

} // namespace thermarover::routing
