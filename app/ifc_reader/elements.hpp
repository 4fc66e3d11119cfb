#pragma once

#include "entities.hpp"

#include "thermarover/building_model/model.hpp"

class BuildingModel;

namespace thermarover::ifc {

/// The storeys, and the elements that matter to a floor plan. Its warnings name what else there was.
bim::Model modelOf(BuildingModel& source);

} // namespace thermarover::ifc
