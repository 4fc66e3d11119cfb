#pragma once

#include "thermarover/mission/fleet_state.hpp"
#include "thermarover/project/project.hpp"

/// Laying a robot's own map onto the plan (docs/links.md). These throw InputError or NoSolution, and change nothing
/// then.
namespace thermarover {

/// T_plan_map of a robot's map of that floor, as the project has it.
Pose2 alignmentOf(const Project& project, const std::string& robot, const std::string& floor);

/// By the robot's last laser scan. `robot` must have been placed with the project's alignment. `near` is roughly where
/// it stands on the plan. Returns a sentence that says how well it fits.
std::string alignByLaser(Project& project, const RobotState& robot, std::optional<Point2> near,
                         const Progress& progress = {});

/// By two or more places, each in the robot's own map and on the plan. Returns a sentence that says how well they fit.
std::string alignByPoints(Project& project, const std::string& robot, const std::string& floor,
                          std::span<const std::pair<Point2, Point2>> pairs);

} // namespace thermarover
