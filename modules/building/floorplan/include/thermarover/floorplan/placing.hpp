#pragma once

#include "thermarover/floorplan/floor_plan.hpp"
#include "thermarover/network/editing.hpp"

/// Adding places to a network, by lanes that a robot of a given radius can drive on the floor's plan.
/// Where the plan is null, nothing is in the way.
namespace thermarover {

/// Joins a node to the nearest node or lane of its floor that can be reached in a straight line, leaving out the nodes
/// in `ignored` and their lanes. False if there is none.
bool connectToLanes(Network& network, const FloorPlan* plan, double radius, const std::string& id,
                    const std::set<std::string>& ignored = {});

/// Returns the id of the node at `position`: one that is there already, a new one in a lane that passes there, or else
/// a new one that is connected to the lanes if it can be. A lane with room for `preferredRadius` is tried first.
std::string findOrAddNode(Network& network, const FloorPlan* plan, double radius, const std::string& floor,
                          Point2 position, double preferredRadius = 0);

/// As `findOrAddNode`, but it adds no node that would stand alone.
std::optional<std::string> addConnectedNode(Network& network, const FloorPlan* plan, double radius,
                                            const std::string& floor, Point2 position);

/// Tags a node at each of the plan's exits that a lane can reach. `network` is that of this floor alone.
void addPlanExits(Network& network, const FloorPlan& plan, double radius, const std::string& floor);

/// The id of a node that the lanes reach, as near to one of the plan's landings as a robot can stand without a wall
/// between. Nothing if there is no such place. `network` is that of this floor alone.
std::optional<std::string> addLandingNode(Network& network, const FloorPlan& plan, double radius,
                                          const std::string& floor, const PlanLanding& landing);

} // namespace thermarover
