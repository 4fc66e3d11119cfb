#pragma once

#include "thermarover/core/error.hpp"
#include "thermarover/core/progress.hpp"
#include "thermarover/floorplan/floor_plan.hpp"
#include "thermarover/network/network.hpp"

namespace thermarover {

struct NetworkOptions {
    double robotRadius = 0.2; ///< No lane comes nearer to an obstacle than this, in metres.

    friend bool operator==(const NetworkOptions&, const NetworkOptions&) = default;
};

inline constexpr double smallestRobotRadius = 0.01;
inline constexpr double largestRobotRadius = 5;

struct BuiltNetwork {
    Network network;               ///< The largest connected part comes first.
    Grid<std::uint16_t> roomImage; ///< The size of the plan: 1 + the index of each pixel's room, or 0.
    Warnings warnings;
};

/// Finds the rooms of a plan and draws straight lanes to them (docs/methods.md). Nodes and rooms are put on `floor`.
/// Throws InputError if the plan has no free space or the robot fits nowhere.
BuiltNetwork buildNetwork(const FloorPlan& plan, const std::string& floor, const NetworkOptions& options = {},
                          const Progress& progress = {});

} // namespace thermarover
