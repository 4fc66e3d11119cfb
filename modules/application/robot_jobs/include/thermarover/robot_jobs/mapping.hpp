#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/link/capture.hpp"
#include "thermarover/odometry/mapper.hpp"
#include "thermarover/project/project.hpp"

/// From lidar captures and bags to maps and scans (docs/mapping.md).
namespace thermarover {

/// `topic` picks the clouds of a bag that has several. Throws InputError.
std::unique_ptr<Capture> openCapture(const std::filesystem::path& path, const std::string& topic = {});
Json captureFacts(const std::filesystem::path& path, Warnings& warnings, const Progress& progress = {});

struct CaptureMap {
    PointCloud map;
    std::vector<TimedPose> trajectory;
    MapCounts counts;
};

/// Throws InputError if the capture has no sweeps, or no voxel gets enough returns.
CaptureMap mapCapture(const std::filesystem::path& path, const std::string& topic, const MapOptions& options,
                      Warnings& warnings, const Progress& progress = {});
/// What the user should know about a map that was made so.
Warnings doubtsAbout(const MapCounts& counts);

/// In the TUM format: time, position, and the quaternion with its real part last.
void writeTrajectory(std::span<const TimedPose> trajectory, const std::filesystem::path& file);
/// Adds a map as a levelled scan, and returns its id. Throws InputError if it has no points.
std::string addMapAsScan(Project& project, PointCloud map, const std::string& name, bool simulated = false);

} // namespace thermarover
