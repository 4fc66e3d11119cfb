#pragma once

#include "thermarover/core/progress.hpp"
#include "thermarover/link/link.hpp"

/// A robot with a scanner explores a building that it does not know (docs/exploration.md).
namespace thermarover {

struct ExploreOptions {
    double range = 8;
    double robotRadius = 0.2;
    double fieldOfView = 90; ///< Of the thermal camera, in degrees from bottom to top.
    int leastVoxels = 15;    ///< V_min: a room is done when no position would show this many unseen voxels.
    bool plan3d = true;
};

enum class Planner { Flat, Spatial };
inline constexpr EnumNames<Planner, 2> plannerNames{{"2d", "3d"}};

struct ScanPosition {
    Pose2 pose;
    Planner planner = Planner::Flat;
};

struct ExploredRoom {
    Polyline outline;
    double area = 0;
    int unseenAtFirst = 0; ///< The unseen voxels that the best position showed when the room was found.
    int unseen = 0;        ///< The unseen voxels that the best position would show now.
};

/// What the robot knows after a scan.
struct Knowledge {
    std::vector<ScanPosition> scans;
    std::vector<Polyline> polygon; ///< Closed rings.
    std::vector<Polyline> jumpEdges;
    Polyline candidates;
    std::vector<ExploredRoom> rooms;
    std::vector<Point3> unseen; ///< The voxels in those rooms that are unseen and lie beside an empty one.
    double area = 0;            ///< Of the polygon.
    double coverage = 0;        ///< The share of the voxels over it that the camera has seen.
};

struct ExplorationState {
    std::shared_ptr<const Knowledge> knowledge = std::make_shared<Knowledge>();
    Pose2 robot;
    Polyline trail;
    Polyline way; ///< To the next position.
    double distance = 0;
    double seconds = 0;
    bool stopping = false; ///< The robot has been told to stop, and has not yet confirmed it.
};

struct Exploration {
    ExplorationState state;
    std::vector<message::Capture> captures; ///< One for each scan position.
    bool complete = true;
};

/// Called after each step of a tenth of a second. Returning false ends the exploration there.
using ExplorationWatch = std::function<bool(const ExplorationState&)>;

/// Called with each capture as it comes.
using CaptureWatch = std::function<void(const message::Capture&)>;

/// The link's first robot must report its position. Either it has a scanner and a laser, and takes velocities; or it
/// takes goals, and turns round at each position with a 3D lidar and a thermal camera. Throws InputError before it
/// moves if its sensors will not do, and NoSolution if they fall silent or it does not confirm its stop at the end. A
/// simulation runs as fast as it can.
Exploration explore(Link& link, const ExploreOptions& options, const ExplorationWatch& watch = {},
                    const Progress& progress = {}, const CaptureWatch& captured = {});

} // namespace thermarover
