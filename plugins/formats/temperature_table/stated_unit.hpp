#pragma once

#include <set>
#include <string>

namespace thermarover {

/// The units that the lines above a table of temperatures give for it: "celsius", "fahrenheit" or "kelvin".
/// A line that is about the unit counts first, and a setting such as "Reflected: 20 °C" last. A path counts not at all.
std::set<std::string> unitsStatedIn(std::string_view heading);

} // namespace thermarover
