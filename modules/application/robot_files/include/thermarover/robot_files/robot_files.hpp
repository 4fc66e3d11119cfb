#pragma once

#include "thermarover/project/project.hpp"

/// The files that robots' software reads (docs/formats.md). What a format cannot hold is said in `warnings`.
namespace thermarover {

/// Writes the YAML file and, beside it, a PGM of the same name. Nav2 ignores the yaw of a map, so a plan
/// that is turned is resampled along the axes of the map frame.
void writeRosMap(const FloorPlan& turned, const std::filesystem::path& yamlFile);

/// One floor for Nav2's route server. Speed limits are also given in per cent of the speed of the fastest robot.
std::string nav2RouteGraph(const Project& project, const std::string& floor, Warnings& warnings);

/// The numbers of the fleets' graphs, in order. There is at least one.
std::vector<int> fleetGraphsOf(const Network& network);

/// One graph of the building, for an Open-RMF fleet adapter. Lanes that name no graph are part of the first.
std::string rmfNavGraph(const Project& project, int graph, Warnings& warnings);

/// tags.yaml for ROS 1, with a bundle for each floor that holds its markers' poses.
std::string apriltagRos1Tags(const Project& project);

/// The parameters of the ROS 2 node, which has no place for poses.
std::string apriltagRos2Parameters(const Project& project);

} // namespace thermarover
