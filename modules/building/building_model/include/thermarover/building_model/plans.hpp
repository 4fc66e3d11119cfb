#pragma once

#include "thermarover/building_model/model.hpp"
#include "thermarover/core/progress.hpp"
#include "thermarover/floorplan/floor_plan.hpp"

namespace thermarover::bim {

struct StoreyPlan {
    std::string name;
    double elevation = 0;
    std::optional<double> ceilingHeight;
    FloorPlan plan; ///< With the storey's rooms, doors and landings as its `model`.
};

struct ModelPlans {
    std::vector<StoreyPlan> storeys; ///< From the lowest up.
    Warnings warnings;               ///< All that was left out or guessed.
};

/// Draws a floor plan of each storey that has rooms (docs/models.md). Throws InputError if none has.
ModelPlans plansOf(const Model& model, const Progress& progress = {});

} // namespace thermarover::bim
