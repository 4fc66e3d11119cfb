#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/exploration/exploration.hpp"
#include "thermarover/exploration/known_plan.hpp"
#include "thermarover/project/project.hpp"

/// Exploring a floor, and planning its scans (docs/exploration.md).
namespace thermarover {

struct ExploreSetup {
    std::string floor;           ///< By id or name; empty for the only one.
    std::optional<Point2> start; ///< The dock if it is on that floor, or else the roomiest place.
    ExploreOptions options;      ///< The robot's radius is the project's.
    bool survey = true;          ///< Whether the scans become a thermal survey in the project.
    std::uint64_t seed = 1;

    std::string link; ///< Of a real robot, which starts where it stands and needs no plan. Empty to simulate one.
    std::string password;
    std::filesystem::path record;      ///< Where its captures are kept as they come; empty for nowhere.
    std::function<void()> whenStopped; ///< Called when the robot has confirmed its stop, before the survey is made.
};

struct Explored {
    ExplorationState state;
    /// The share that was seen of the floor that a simulated robot can drive on, by the plan that it did not know.
    std::optional<double> floorSeen;
    std::string scan; ///< The survey's id.
};

/// The robot explores, and its captures become a survey like those of a round.
Explored exploreFloor(Project& project, const ExploreSetup& setup, Warnings& warnings,
                      const ExplorationWatch& watch = {}, const Progress& progress = {});
Json toJson(const Explored& explored);

/// The fewest positions from which a floor is seen.
Cover proposeScanPositions(const Project& project, const std::string& floor, CoverOptions options,
                           const Progress& progress = {});
inline constexpr const char* scanPositionTag = "scan-position";

/// Makes places of them, named "Scan position" and so on, and has the round take a panorama at each. Those of an
/// earlier proposal for the floor cease to be tasks. Throws InputError if the floor has no network.
void makeScanTasks(Project& project, const std::string& floor, const Polyline& positions, Warnings& warnings);

} // namespace thermarover
