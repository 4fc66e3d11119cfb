#pragma once

#include "rooms.hpp"

/// The rooms and doors of a plan's model, on the grid and in the network.
namespace thermarover::floorplan {

/// For each cell of the floor, the index of the model's room that holds it, or noRegion.
Grid<int> labelsOfModel(const FloorPlan& plan, const Space& space);

/// The model's doors that lead from one region to another.
std::vector<Opening> openingsOfModel(const FloorPlan& plan, const Space& space, const Grid<int>& labels);

/// Gives the network the model's doors, and gives the lanes through them their kind, width and flags.
void addModelDoors(Network& network, const FloorPlan& plan, const std::string& floor);

} // namespace thermarover::floorplan
