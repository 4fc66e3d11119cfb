#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/navigation/localiser.hpp"
#include "thermarover/navigation/pilot.hpp"

#include <set>

/// A simulated robot that finds its way by the markers in its rendered camera images (docs/navigation.md).
namespace thermarover {

/// What a camera sees of markers on a plain grey ground, with a sensor's noise.
Grid<std::uint8_t> renderedMarkers(std::span<const Marker> markers, const MarkerOptions& options,
                                   const RobotCamera& camera, const Pose2& robot, std::uint64_t seed);

struct DriveTrial {
    Polyline path;
    std::vector<Marker> markers;
    MarkerOptions markerOptions;
    std::set<int> hidden; ///< Markers that are in the map but cannot be seen.
    std::vector<Box3> obstacles;
    Correction correction = Correction::Filtered;
    double runToDrift = 4.57; ///< How far its wheels take it before it is 30 cm to the left; negative for the right.
    std::uint64_t seed = 1;
};

struct DriveResult {
    PilotState end = PilotState::Driving;
    double farthest = 0;       ///< The robot's greatest distance from the path.
    double nearest = infinity; ///< The least distance from its middle to an obstacle.
    double seconds = 0;
};

/// Drives until the robot has arrived, or is lost or blocked.
DriveResult drive(const DriveTrial& trial);

} // namespace thermarover
