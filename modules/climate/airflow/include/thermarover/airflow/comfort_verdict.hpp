#pragma once

#include "thermarover/airflow/comfort.hpp"

namespace thermarover {

/// A sentence that judges the occupied zone by category B of ISO 7730, which allows a PMV within ±0.5 and a draught
/// rate of at most 20%.
std::string describeComfort(const AirSolution& solution, const Occupant& occupant);

} // namespace thermarover
