#pragma once

#include "thermarover/core/geometry.hpp"

#include <string>

namespace thermarover {

struct DxfGroup {
    int code = 0;
    std::string value;
};

/// The boundary of a HATCH. Ellipses are left out and a spline is given by its control points, since a hatch only
/// fills.
std::vector<Polyline> ringsOfHatch(const std::vector<DxfGroup>& groups);

} // namespace thermarover
