#pragma once

#include "dxf_groups.hpp"

#include "thermarover/core/geometry.hpp"

namespace thermarover {

/// The boundary of a HATCH. A spline is given by its control points, since a hatch only fills.
std::vector<Polyline> ringsOfHatch(const std::vector<DxfGroup>& groups);

} // namespace thermarover
