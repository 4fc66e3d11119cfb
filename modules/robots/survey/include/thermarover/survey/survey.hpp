#pragma once

#include "thermarover/findings/findings.hpp"
#include "thermarover/floorplan/floor_plan.hpp"
#include "thermarover/link/messages.hpp"

/// From what a robot has captured to a thermal model with its findings (docs/surveys.md).
namespace thermarover {

struct SurveyImage {
    std::string name;
    double time = 0;
    message::Thermogram thermogram;
    std::optional<message::Picture> photo;
    Pose3 T_model_camera;
};

struct ThermalModel {
    PointCloud mesh; ///< With the field "temperature". Empty if there was nothing to put the images on.
    double voxel = 0;
    std::vector<SurveyImage> images; ///< With their refined poses.
    std::vector<Finding> findings;
};

struct SurveyOptions {
    double voxel = 0.05; ///< About two pixels of a small thermal camera, across a room.
    double range = 10;   ///< Farther away a degree's error in the pose is larger than a small fault.
    DetectorOptions detector;
};

/// Meshes points on a building's surfaces, gives the mesh the images' temperatures, and searches it.
ThermalModel thermalModelOf(const PointCloud& surfaces, std::vector<SurveyImage> images,
                            const SurveyOptions& options = {}, const Progress& progress = {});

/// What the plan knows of the room that is surveyed.
struct RoomShell {
    const Room* room = nullptr;      ///< Null if it knows nothing.
    const FloorPlan* plan = nullptr; ///< May be null.
    double height = 0;
};

/// The model of one room, or without a room of all that the stops' lidar has seen. It lies in the map frame, with the
/// floor at z = 0. Where the lidar has not looked, or there is none, the shell stands in.
ThermalModel surveyStops(std::span<const message::Capture> stops, const RoomShell& shell,
                         const SurveyOptions& options = {}, const Progress& progress = {});

} // namespace thermarover
