#pragma once

#include "thermarover/network/editing.hpp"
#include "thermarover/project/project.hpp"

/// Building a project's network, and the edits that need to know its plans.
namespace thermarover {

struct BuildReport {
    Warnings warnings;
    std::map<std::string, Grid<std::uint16_t>> roomImages; ///< By floor.
};

/// Builds the network of every floor that has a plan. What the user added, deleted, moved, named or set is kept,
/// and so are the ids of nodes and rooms that are still there.
BuildReport buildProjectNetwork(Project& project, const Progress& progress = {});

/// The node at `position` on a floor: one that is there already, or a new one with a lane to the nearest lane that a
/// robot can drive to straight. If there is none, the new node stands alone.
std::string addPlace(Project& project, const std::string& floor, Point2 position);

/// How far from all obstacles a place must be for each of the round's robots to stop and turn there.
double standingRoomOf(const Project& project);
/// As `addPlace`, by a lane that leaves the round's robots room on both sides if there is one.
std::string addStop(Project& project, const std::string& floor, Point2 position);

/// Joins two nodes of different floors, taking the rise from the floors' elevations.
Edge& joinFloors(Project& project, const std::string& from, const std::string& to, EdgeKind kind);

/// Updates all that depends on an edit: measures the lanes that moved, gives rooms a node where one now stands in them,
/// drops tasks whose node is gone, drops tours that no longer hold, and brings the register up to date.
void settleEdit(const Project& before, Project& after);

} // namespace thermarover
