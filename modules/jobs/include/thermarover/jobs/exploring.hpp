#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/exploration/exploration.hpp"
#include "thermarover/exploration/known_plan.hpp"
#include "thermarover/project/project.hpp"

/// Exploring a project's floor in simulation, and planning its scans (docs/exploration.md).
namespace thermarover {

struct ExploreSetup {
    std::string floor;           ///< By id or name; empty for the only one.
    std::optional<Point2> start; ///< The depot if it is on that floor, or else the roomiest place.
    ExploreOptions options;      ///< The robot's radius is the project's.
    bool survey = true;          ///< Whether the scans become a thermal survey in the project.
    std::uint64_t seed = 1;
};

struct Explored {
    ExplorationState state;
    double floorSeen = 0; ///< Of the floor that the robot can drive on, by the plan that it did not know.
    std::string scan;     ///< The survey's id.
};

/// The simulated robot explores. For a survey its scans are then registered, fused, merged, meshed and searched.
Explored exploreFloor(Project& project, const ExploreSetup& setup, Warnings& warnings,
                      const ExplorationWatch& watch = {}, const Progress& progress = {});
Json toJson(const Explored& explored);

/// The fewest positions from which a floor is seen.
Cover proposeScanPositions(const Project& project, const std::string& floor, CoverOptions options,
                           const Progress& progress = {});
inline constexpr const char* scanPositionTag = "scan-position";

/// Makes places of them, named "Scan position" and so on, and adds those to the round's tasks. Those of an earlier
/// proposal for the floor cease to be tasks. Throws InputError if the floor has no network.
void makeScanTasks(Project& project, const std::string& floor, const Polyline& positions, Warnings& warnings);

} // namespace thermarover
