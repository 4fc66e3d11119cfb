#pragma once

#include "thermarover/project/project.hpp"

/// The files that robots' software reads (docs/formats.md). What a format cannot hold is said in `warnings`.
namespace thermarover {

/// Writes the YAML file and, beside it, a PGM of the same name.
void writeRosMap(const FloorPlan& plan, const std::filesystem::path& yamlFile);

/// One floor for Nav2's route server.
std::string nav2RouteGraph(const Network& network, const std::string& floor, Warnings& warnings);

/// The building for an Open-RMF fleet adapter.
std::string rmfNavGraph(const Project& project, Warnings& warnings);

/// tags.yaml for ROS 1, with a bundle for each floor that holds its markers' poses.
std::string apriltagRos1Tags(const Project& project);

/// The parameters of the ROS 2 node, which has no place for poses.
std::string apriltagRos2Parameters(const Project& project);

} // namespace thermarover
