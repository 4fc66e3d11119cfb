#pragma once

#include "thermarover/airflow/comfort.hpp"

namespace thermarover {

/// A sentence on the occupied zone, against category B of ISO 7730: a mean vote within 0.5, and a draught rate of at
/// most 20%.
std::string describeComfort(const AirSolution& solution, const Occupant& occupant);

} // namespace thermarover
