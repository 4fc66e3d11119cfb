#pragma once

#include "thermarover/network/network.hpp"

namespace thermarover {

/// Renames the nodes, rooms and doors of `fresh`: those that stand where one of `before` stood get its id,
/// and the others ids that neither `before` nor `edited` has.
void inheritIds(Network& fresh, const Network& before, const Network& edited);

/// A three-way merge. `before` was built from a plan, the user made `edited` of it, and `fresh` has now been built
/// and has inherited its ids. The result is `fresh` with all that the user added, deleted, moved, named or set.
Network mergeEdits(const Network& before, const Network& edited, const Network& fresh);

} // namespace thermarover
