#pragma once

#include "rmf_level.hpp"

#include "thermarover/extension/formats.hpp"

namespace thermarover {

/// Adds a level's lanes, the vertices that they use, and its doors. The lanes of all fleets' graphs are taken together.
void addRmfLanes(const RmfLevel& level, Network& network);

/// Joins the levels that each lift serves, at the vertices in its cabin, and draws the cabin on their plans.
void addRmfLifts(const YamlValue& lifts, const std::vector<RmfLevel>& levels, const RmfLevel& reference,
                 PlanFile& file);

} // namespace thermarover
