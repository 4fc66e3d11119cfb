#pragma once

#include "thermarover/extension/formats.hpp"
#include "thermarover/yaml/yaml_value.hpp"

/// The nav graph of a fleet adapter, which has lanes, doors and lifts in metres, and no walls.
namespace thermarover {

/// A building's vertex is [x, y, z, name], and a nav graph's [x, y, {options}].
bool isNavGraph(const YamlValue& file);

PlanFile readNavGraph(const YamlValue& graph);

} // namespace thermarover
