#pragma once

#include "opencv_view.hpp"
#include "rooms.hpp"

/// The rooms and doors of a plan's model, on the grid and in the network.
namespace thermarover::floorplan {

/// For each cell of the floor, the index of the model's room that holds it, or noRegion.
Grid<int> labelsOfModel(const FloorPlan& plan, const Space& space);

void shutModelDoors(const FloorPlan& plan, const Space& space, cv::Mat& walls);

/// The cells that lie a step before and behind each of the model's doors.
std::vector<int> cellsBesideModelDoors(const FloorPlan& plan, const Space& space);

/// Adds the model's doors that lead from one region to another, in place of any opening that was found there.
void addOpeningsOfModel(const FloorPlan& plan, const Space& space, RoomMap& map);

/// Gives the network the model's doors, and gives the lanes through them their kind, width and flags.
void addModelDoors(Network& network, const FloorPlan& plan, const std::string& floor);

} // namespace thermarover::floorplan
