#pragma once

#include "thermarover/extension/formats.hpp"

namespace thermarover {

/// For the plugins of vector formats: crops the layers, gives them their roles, and makes the plan. Throws InputError
/// if the options name a layer that is not there, or if nothing is left that could be a wall.
PlanFile planFileOfLayers(std::vector<DrawingLayer> layers, double metresPerUnit, const PlanReadOptions& options,
                          const Progress& progress);

/// Gives the chosen roles. A name also stands for its layer's parts, such as "WALL (dashed)", unless they are named
/// too.
void applyLayerRoles(std::vector<DrawingLayer>& layers, const std::map<std::string, LayerRole>& roles);

} // namespace thermarover
