#pragma once

#include "thermarover/floorplan/floor_plan.hpp"
#include "thermarover/link/link.hpp"

/// A robot with a laser, a 3D scanner and a thermal camera, in a building made from a plan (docs/exploration.md).
namespace thermarover {

struct ThermalFault {
    Point3 centre{};
    double kelvin = 0; ///< How much warmer it is within a quarter of a metre of its centre.
};

struct ScannerScene {
    std::shared_ptr<const FloorPlan> plan; ///< All that is not free floor reaches to the ceiling.
    std::vector<Box3> furniture;
    std::vector<ThermalFault> faults;
    Point2 start;
    double robotRadius = 0.2;
    double fieldOfView = 90;
    bool withThermograms = true;
    std::uint64_t seed = 1;
};

/// Hot and cold spots on the walls, one for about every 60 m² of floor.
std::vector<ThermalFault> faultsOnWalls(const FloorPlan& plan, std::uint64_t seed);

/// Throws InputError if the robot does not fit at its start. It reports a Trouble when it runs into something.
std::unique_ptr<Link> simulateScanner(const ScannerScene& scene);

} // namespace thermarover
